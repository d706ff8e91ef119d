#include "loading/load.hpp"

#include "language/messages/limits.hpp"
#include "semantics/rule_files/rule_file.hpp"
#include "semantics/rule_files/shipped.hpp"

namespace impcheck {

std::string nameOfFile(const std::string& path) { return path == "-" ? "<stdin>" : path; }

std::string loadBytes(const Files& files, const std::string& path) {
  std::error_code error;
  std::string bytes = path == "-" ? files.readInput(limits::fileBytes, error)
                                  : files.read(path, limits::fileBytes, error);
  if (!error) return bytes;
  const bool isProgram =
      error == std::errc::no_such_file_or_directory && path.find(":=") != std::string::npos;
  throw InputError(
      Diagnostic{.message = "cannot read the file: " + error.message() +
                            (isProgram ? "; the text of a program goes after `-e`" : ""),
                 .file = path});
}

Source loadSource(const Files& files, const std::string& path) {
  return {nameOfFile(path), loadBytes(files, path)};
}

RuleSet loadRules(const Files& files, const std::string& fileOrName, const Settings& settings,
                  Diagnostics& warnings) {
  const FileKind kind = files.kindOf(fileOrName);
  const bool isFile = kind != FileKind::Missing && kind != FileKind::Folder;
  if (isFile || fileOrName == "-" || fileOrName.find_first_of("./") != std::string::npos) {
    return readRules(loadSource(files, fileOrName), settings, warnings);
  }
  return shippedRules(fileOrName, settings);
}

}  // namespace impcheck
