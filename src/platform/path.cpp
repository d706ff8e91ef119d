#include "platform/path.hpp"

#include <filesystem>

namespace impcheck {

namespace fs = std::filesystem;

std::string fileNameOf(const std::string& path) { return fs::path(path).filename(); }
std::string stemOf(const std::string& path) { return fs::path(path).stem(); }
std::string extensionOf(const std::string& path) { return fs::path(path).extension(); }
std::string folderOf(const std::string& path) { return fs::path(path).parent_path(); }
std::string normalPath(const std::string& path) { return fs::path(path).lexically_normal(); }

std::string pathIn(const std::string& folder, const std::string& name) {
  return fs::path(folder) / name;
}

std::vector<std::string> partsOfPath(const std::string& path) {
  std::vector<std::string> parts;
  fs::path bare = fs::path(path).lexically_normal().relative_path();
  for (const fs::path& part : bare.replace_extension()) {
    if (!part.empty() && part != "." && part != "..") parts.push_back(part);
  }
  return parts;
}

}  // namespace impcheck
