#pragma once

#include <map>
#include <mutex>

#include "platform/files.hpp"

namespace impcheck {

/// Files that are only texts in memory, under relative paths. Standard input is the file `-`.
/// There are no links, and a folder exists as long as it holds a file.
class MemoryFiles final : public Files {
 public:
  /// Takes the text of each file, by its path.
  explicit MemoryFiles(const std::map<std::string, std::string>& texts = {});

  FileKind kindOf(const std::string& path) const override;
  FileKind kindOfEntry(const std::string& path, std::error_code& error) const override;
  std::vector<std::string> entriesOf(const std::string& folder,
                                     std::error_code& error) const override;
  bool areSame(const std::string& a, const std::string& b) const override;
  std::string resolved(const std::string& path) const override;
  std::string read(const std::string& path, std::size_t mostBytes,
                   std::error_code& error) const override;
  std::string readInput(std::size_t mostBytes, std::error_code& error) const override;
  std::error_code replace(const std::string& path, std::string_view text) override;
  std::error_code whyNotReplaceable(const std::string& path) const override;
  std::error_code makeFolder(const std::string& /*path*/) override { return {}; }
  void whileLocked(const std::string& path, const std::function<void()>& work) override;

 private:
  mutable std::recursive_mutex mutex_;
  std::map<std::string, std::string> texts_;
};

}  // namespace impcheck
