// Calls on shards.
#include <deque>

#include "codec.hpp"

namespace alternant::python {
namespace {

// The given shards, borrowed or copied, and a new one in place of each None.
class ShardList {
 public:
  ShardList(const py::list& shards, std::size_t bytes, bool copies) {
    for (const py::handle shard : shards) {
      if (shard.is_none()) {
        lost.push_back(static_cast<std::uint32_t>(pointers.size()));
        NewBytes fresh(bytes);
        std::ranges::fill(fresh.bytes(), 0);
        add(std::move(fresh));
        continue;
      }
      const Readable& given = borrowed_.emplace_back(shard);
      if (given.size() != bytes) refuse_mistake(Status::bad_size);
      if (copies) {
        add(NewBytes(given.bytes()));
      } else {
        pointers.push_back(const_cast<std::uint8_t*>(given.data()));
        objects.append(shard);
      }
    }
  }

  std::vector<void*> pointers;
  std::vector<std::uint32_t> lost;
  py::list objects;

 private:
  void add(NewBytes shard) {
    pointers.push_back(shard.bytes().data());
    objects.append(shard.release());
  }

  std::deque<Readable> borrowed_;
};

void refuse_shards(Status status) {
  if (status == Status::unsupported)
    throw py::value_error("shards need a Reed-Solomon code over a field of 2^m elements");
  refuse_mistake(status, [] { return "this code's symbols have two bytes, and the shards' length is odd"; });
}

py::list encode_shard_list(const Codec& codec, const py::list& shards, std::size_t bytes) {
  const ShardList list(shards, bytes, false);
  if (list.lost.size() != codec.code.n() - codec.code.k() || list.lost.front() != codec.code.k())
    refuse_mistake(Status::bad_argument);
  {
    const Unlocked unlocked(codec.work(bytes * codec.code.k()));
    refuse_shards(codec.code.encode_shards(list.pointers, bytes));
  }
  return list.objects;
}

py::list update_shard_list(const Codec& codec, std::size_t index, py::handle before, py::handle after,
                           const py::list& parity) {
  const Readable was(before);
  const Readable is(after);
  const ShardList list(parity, was.size(), true);
  {
    const Unlocked unlocked(codec.work(was.size()));
    refuse_shards(codec.code.update_shards(index, was.bytes(), is.bytes(), list.pointers));
  }
  return list.objects;
}

py::tuple decode_shard_list(Codec& codec, const py::list& shards, std::size_t bytes, bool trusts) {
  const ShardList list(shards, bytes, !trusts);
  const auto decoder = codec.decoders.borrow();
  const Result result = run_unlocked(codec.work(bytes * codec.code.k()), [&] {
    return trusts ? decoder->rebuild_shards(list.pointers, bytes, list.lost)
                  : decoder->decode_shards(list.pointers, bytes, list.lost);
  });
  refuse_shards(result.status);
  return py::make_tuple(result.ok(), list.objects,
                        std::vector(result.positions.begin(), result.positions.end()), result.beyond_radius,
                        result.unchecked);
}

}  // namespace

void bind_shards(py::module_& module) {
  add_method(module, "encode_shards", encode_shard_list);
  add_method(module, "update_shards", update_shard_list);
  add_method(module, "decode_shards", decode_shard_list);
}

}  // namespace alternant::python
