#include <gtest/gtest.h>

#include <filesystem>
#include <map>

#include "fuzz/readers.hpp"
#include "language/tokens/lexer.hpp"
#include "language/tokens/source.hpp"
#include "loading/load.hpp"
#include "testing/space/random.hpp"

namespace impcheck {
namespace {

/// The bytes of each file, by its name.
std::map<std::string, std::string> corpusOf(const FuzzedReader& reader) {
  std::map<std::string, std::string> files;
  const auto folder = std::filesystem::path(IMPCHECK_SOURCE_DIR "/tests/fuzz/corpus") / reader.name;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    files[entry.path().filename()] = loadBytes(systemFiles(), entry.path());
  }
  EXPECT_FALSE(files.empty()) << folder;
  return files;
}

void expectNoFault(const FuzzedReader& reader, const std::string& bytes) {
  EXPECT_NO_THROW(reader.accepts(bytes)) << reader.name << ":\n" << bytes;
}

/// The bytes of a few whole tokens of `text`, with the blanks after them, as an offset and a
/// length.
std::pair<std::size_t, std::size_t> someTokens(const std::string& text, Random& random) {
  const std::vector<Token> tokens = tokenize(text);
  const std::size_t first = random.below(tokens.size());
  const std::size_t end =
      std::min(tokens.size() - 1, first + random.below(random.chance(80) ? 3 : 40));
  return {tokens[first].offset, tokens[end].offset - tokens[first].offset};
}

TEST(Corpus, EachInputIsReadOrRefusedAsItsNameSays) {
  for (const FuzzedReader& reader : fuzzedReaders()) {
    for (const auto& [name, bytes] : corpusOf(reader)) {
      EXPECT_EQ(reader.accepts(bytes), !name.starts_with("refused-")) << reader.name << "/" << name;
      for (std::size_t length = 0; length < bytes.size(); ++length)
        expectNoFault(reader, bytes.substr(0, length));
    }
  }
}

TEST(Corpus, SplicedInputsBreakNoReader) {
  Random random(static_cast<std::uint64_t>(GTEST_FLAG_GET(random_seed)), 0);
  for (const FuzzedReader& reader : fuzzedReaders()) {
    std::vector<std::string> inputs;
    for (const auto& file : corpusOf(reader)) inputs.push_back(file.second);
    for (int round = 0; round < 4000; ++round) {
      std::string text = random.oneOf(inputs);
      const std::string donor = random.oneOf(inputs);
      const auto [from, taken] = someTokens(donor, random);
      const auto [at, dropped] = someTokens(text, random);
      text.replace(at, dropped, donor, from, taken);
      bool accepted = false;
      EXPECT_NO_THROW(accepted = reader.accepts(text)) << reader.name << ":\n" << text;
      if (accepted) inputs.push_back(text);
    }
  }
}

TEST(Corpus, ARefusalWithoutAPlaceIsAFault) {
  const FuzzedReader vague{"vague", [](std::string_view) { throw InputError("no"); }};
  EXPECT_THROW(vague.accepts(""), std::logic_error);
}

}  // namespace
}  // namespace impcheck
