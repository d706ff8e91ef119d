#include "driver/verdicts/smt_files.hpp"

#include <fmt/core.h>

#include "language/messages/diagnostic.hpp"
#include "platform/path.hpp"

namespace impcheck {

void writeConditions(Files& files, const std::string& folder, const Result& result,
                     const NamedValues& conditions) {
  const bool inFile = !result.file.empty() && files.kindOf(result.file) == FileKind::Regular;
  const std::string stem = (inFile ? stemOf(result.file) + "." : "") + result.name;
  std::error_code error = files.makeFolder(folder);
  for (std::size_t i = 0; i < conditions.size(); ++i) {
    const std::string path = pathIn(folder, fmt::format("{}.{:03}.smt2", stem, i + 1));
    const auto& [label, query] = conditions[i];
    if (!error) error = files.replace(path, fmt::format("; {}: {}\n{}", result.name, label, query));
    if (error) {
      throw InputError(Diagnostic{.message = "cannot write a proof's condition: " + error.message(),
                                  .file = path});
    }
  }
}

}  // namespace impcheck
