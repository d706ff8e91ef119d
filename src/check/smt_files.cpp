#include "check/smt_files.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <fstream>

#include "syntax/diagnostic.hpp"

namespace impcheck {

void writeConditions(const std::string& folder, const Result& result,
                     const NamedValues& conditions) {
  namespace fs = std::filesystem;
  const bool inFile = !result.file.empty() && fs::is_regular_file(result.file);
  const std::string stem =
      (inFile ? fs::path(result.file).stem().string() + "." : "") + result.name;
  std::error_code error;
  fs::create_directories(folder, error);
  for (std::size_t i = 0; i < conditions.size(); ++i) {
    const fs::path path = fs::path(folder) / fmt::format("{}.{:03}.smt2", stem, i + 1);
    const fs::path draft = fs::path(path).concat(".tmp");
    std::ofstream file(draft);
    file << "; " << result.name << ": " << conditions[i].first << "\n" << conditions[i].second;
    file.close();
    if (!error && !file) error.assign(errno, std::generic_category());
    if (!error) fs::rename(draft, path, error);
    if (!error) continue;
    const std::string message = "cannot write a proof's condition: " + error.message();
    fs::remove(draft, error);
    throw InputError(Diagnostic{.message = message, .file = path.string()});
  }
}

}  // namespace impcheck
