#include "cli/flags/shard_stamp.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/checksum.hpp"
#include "base/unicode.hpp"
#include "loading/load.hpp"

namespace impcheck {

Shard shardNamed(std::string_view text) {
  const auto numberIn = [](std::string_view digits) {
    std::uint32_t number = 0;
    const auto* end = digits.data() + digits.size();
    return std::from_chars(digits.data(), end, number).ptr == end ? number : 0;
  };
  const std::size_t slash = text.find('/');
  const std::uint64_t number = numberIn(text.substr(0, slash));
  const std::uint64_t count =
      slash == std::string_view::npos ? 0 : numberIn(text.substr(slash + 1));
  if (number == 0 || number > count) {
    throw InputError("--shard takes I/N with I from 1 to N, such as 2/8, not " +
                     impcheck::quoted(text));
  }
  return {number - 1, count};
}

void addToStamp(ShardStamp& stamp, const std::string& name,
                const std::vector<std::string>& values) {
  // The seed is in every report already, as it was drawn.
  constexpr std::array<std::string_view, 9> immaterial{"--shard",    "--jobs",     "--seed",
                                                       "--format",   "--output",   "--no-timings",
                                                       "--emit-smt", "--failures", "--feedback"};
  if (std::find(immaterial.begin(), immaterial.end(), name) != immaterial.end()) return;
  std::string all;
  for (const std::string& value : values) all += (all.empty() ? "" : " ") + printable(value);
  stamp.run.emplace_back(name, all);
  for (const std::string& value : values) {
    if (systemFiles().kindOf(value) != FileKind::Regular) continue;
    try {
      stamp.run.emplace_back("the checksum of " + printable(value),
                             checksumOf(loadSource(systemFiles(), value).text()));
    } catch (const InputError&) {
      // If the command reads this file, it will report the error itself.
    }
  }
}

}  // namespace impcheck
