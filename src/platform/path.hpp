#pragma once

#include <string>
#include <vector>

/// Paths as text. Nothing here looks at a file.
namespace impcheck {

/// `sheet.claims` for `course/sheet.claims`.
std::string fileNameOf(const std::string& path);
/// `sheet` for `course/sheet.claims`.
std::string stemOf(const std::string& path);
/// `.claims` for `course/sheet.claims`.
std::string extensionOf(const std::string& path);
/// `course` for `course/sheet.claims`, and empty for a bare name.
std::string folderOf(const std::string& path);
/// The path of `name` in `folder`. An absolute `name` stays as it is.
std::string pathIn(const std::string& folder, const std::string& name);
/// The path without `.`, doubled separators and each `..` that undoes a name.
std::string normalPath(const std::string& path);
/// The folders of a path, and then the stem of its file. The root, `.` and `..` are left out.
std::vector<std::string> partsOfPath(const std::string& path);

}  // namespace impcheck
