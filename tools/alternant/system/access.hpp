// Who may do what with a file, to be handed on to a file that replaces it or gives its contents away.
#pragma once

#include "system/file.hpp"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace alternant::tool {

/// A file's owner, group, mode, access control list (ACL) and attributes.
class Access {
 public:
  /// Throws Error if they cannot be read.
  explicit Access(const std::string& path);
  /// Of a file that is being read. Empty if everyone may read it, or if it is a pipe or a terminal, which
  /// does not tell whose bytes it carries.
  static std::optional<Access> if_private(const File& file, const std::string& name);

  /// Without what was granted to the old contents alone: set-ID bits, capabilities and signatures.
  Access for_new_contents() const { return {record_, Recipient::new_contents}; }
  /// Only who may read and write.
  Access for_derived_data() const { return {record_, Recipient::derived_data}; }
  /// For a file of the user's own that is made from this one: what any new file gets, within(*this).
  Access for_output() const;
  /// Without the rights of anyone who may be unable to read `source`. The owner too may give way to the user.
  Access within(const Access& source) const;

  /// For a file that is ours and fully written. What cannot be handed on narrows access and never widens it.
  /// Returns what the user should then know, as phrases to follow the file's name.
  std::vector<std::string> give_to(const File& file) const;

 private:
  class Record;
  enum class Recipient { same_contents, new_contents, derived_data };

  Access(std::shared_ptr<const Record> record, Recipient recipient)
      : record_(std::move(record)), recipient_(recipient) {}

  std::shared_ptr<const Record> record_;
  Recipient recipient_ = Recipient::same_contents;
};

}  // namespace alternant::tool
