#include "check/prover/smt_files.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "language/terms/diagnostic.hpp"
#include "platform/replace_file.hpp"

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
    const auto& [label, query] = conditions[i];
    if (!error) error = replaceFile(path, fmt::format("; {}: {}\n{}", result.name, label, query));
    if (error) {
      throw InputError(Diagnostic{.message = "cannot write a proof's condition: " + error.message(),
                                  .file = path.string()});
    }
  }
}

}  // namespace impcheck
