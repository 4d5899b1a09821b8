// {fmt}'s implementation, compiled once from its headers. So the command needs no library for it, to link or
// to run, and the other files need only its declarations.
#include <fmt/format-inl.h>

// The headers leave these templates to be instantiated by the library.
FMT_BEGIN_NAMESPACE
namespace detail {
template thousands_sep_result<char> thousands_sep_impl<char>(locale_ref);
template char decimal_point_impl<char>(locale_ref);
#if FMT_VERSION < 100000
template void vformat_to<char>(buffer<char>&, string_view, format_args, locale_ref);
#elif FMT_VERSION < 110100
template void vformat_to<char>(buffer<char>&, string_view, vformat_args<char>::type, locale_ref);
#endif
}  // namespace detail
FMT_END_NAMESPACE
