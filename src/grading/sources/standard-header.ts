const HEADERS = `algorithm any array atomic bit bitset cassert cctype cfloat charconv chrono cinttypes climits cmath
  compare complex concepts csignal cstdarg cstddef cstdint cstdio cstdlib cstring ctime deque exception forward_list
  fstream functional iomanip iostream iterator limits list map memory mutex numbers numeric optional queue random ranges
  regex set span sstream stack stdexcept string string_view thread tuple type_traits unordered_map unordered_set utility
  valarray variant vector`.split(/\s+/);

/** Most contestants include this header of GCC's. It is found only where the compiler lacks its own, as on macOS. */
export const STANDARD_HEADER = {
  name: "bits/stdc++.h",
  text: HEADERS.map((name) => `#if __has_include(<${name}>)\n#include <${name}>\n#endif\n`).join(""),
};
