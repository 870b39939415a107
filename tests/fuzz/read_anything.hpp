// What the fuzzer and its seeded replay both do with a string of bytes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace spanwise::test {

/// One for each parser that we wrote.
std::vector<std::string> fuzz_targets();

/// Whether the bytes were accepted. Throws std::logic_error if they were and the result is unsound.
bool read_anything(std::string_view target, std::string_view bytes);

}  // namespace spanwise::test
