#include "platform/files.hpp"

#include <gmock/gmock.h>

#include <cstdlib>
#include <filesystem>

#include "platform/memory_files.hpp"
#include "platform/path.hpp"

namespace impcheck {
namespace {

/// The same tests run on the machine's files and on those in memory, so that the two agree.
class EitherFiles : public testing::TestWithParam<bool> {
 protected:
  void SetUp() override {
    ASSERT_NE(mkdtemp(top.data()), nullptr);
    ASSERT_FALSE(files.makeFolder(top + "/b"));
    ASSERT_FALSE(files.replace(top + "/b/inner.txt", "inner"));
    ASSERT_FALSE(files.replace(top + "/a.txt", "old"));
  }
  void TearDown() override { std::filesystem::remove_all(top); }

  MemoryFiles memory;
  Files& files = GetParam() ? memory : systemFiles();
  std::string top = testing::TempDir() + "impcheck-XXXXXX";
  std::error_code error;
};

TEST_P(EitherFiles, ListAndTellApartTheirEntries) {
  EXPECT_THAT(files.entriesOf(top, error), testing::ElementsAre(top + "/a.txt", top + "/b"));
  EXPECT_EQ(files.kindOf(top + "/a.txt"), FileKind::Regular);
  EXPECT_EQ(files.kindOf(top + "/b/"), FileKind::Folder);
  EXPECT_EQ(files.kindOfEntry(top + "/a", error), FileKind::Missing);
  EXPECT_EQ(error, std::errc::no_such_file_or_directory);
  EXPECT_TRUE(files.areSame(top + "/a.txt", top + "/b/../a.txt"));
  EXPECT_FALSE(files.areSame(top + "/c", top + "/c"));
}

TEST_P(EitherFiles, ReadOnlyALittlePastTheLimit) {
  const std::string text(1'000'000, 'x');
  ASSERT_FALSE(files.replace(top + "/a.txt", text));
  EXPECT_EQ(files.read(top + "/a.txt", text.size(), error), text);
  EXPECT_THAT(files.read(top + "/a.txt", 10, error).size(),
              testing::AllOf(testing::Gt(10U), testing::Lt(100'000U)));
  EXPECT_FALSE(error);
}

TEST_P(EitherFiles, NeitherReadNorReplaceAFolder) {
  files.read(top + "/b", 10, error);
  EXPECT_EQ(error, std::errc::is_a_directory);
  EXPECT_EQ(files.replace(top + "/b", ""), std::errc::is_a_directory);
}

INSTANTIATE_TEST_SUITE_P(Files, EitherFiles, testing::Bool());

TEST(Path, ComesApartAsText) {
  EXPECT_EQ(pathIn(folderOf("course/sheet.claims"), "own.rules"), "course/own.rules");
  EXPECT_EQ(pathIn(folderOf("sheet.claims"), "own.rules"), "own.rules");
  EXPECT_THAT(partsOfPath("../a/./b/sheet.claims"), testing::ElementsAre("a", "b", "sheet"));
}

}  // namespace
}  // namespace impcheck
