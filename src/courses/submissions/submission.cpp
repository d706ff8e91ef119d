#include "courses/submissions/submission.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/unicode.hpp"
#include "language/messages/suggestion.hpp"
#include "language/tokens/lexer.hpp"
#include "platform/path.hpp"

namespace impcheck {
namespace {

/// These are far above any honest answer sheet.
constexpr std::size_t mostSheetBytes = std::size_t{1} << 20;
constexpr std::size_t mostSheetEntries = 200;
constexpr std::size_t mostSheetNotes = 20;

/// What file managers and archivers leave behind.
bool isLitter(const std::string& path) {
  const std::string name = fileNameOf(path);
  return name.starts_with('.') || name.ends_with('~') || name == "__MACOSX" ||
         name == "Thumbs.db" || name == "desktop.ini";
}

std::vector<std::string> workIn(const Files& files, const std::string& folder,
                                std::error_code& error) {
  std::vector<std::string> entries = files.entriesOf(folder, error);
  std::erase_if(entries, isLitter);
  return entries;
}

/// Students are not held to the case of a task's name, or to `-` against `_`.
std::optional<std::size_t> taskNamed(const Assignment& assignment, std::string_view name) {
  const auto plain = [](std::string_view word) {
    std::string text = lowerCase(word);
    std::replace(text.begin(), text.end(), '_', '-');
    return text;
  };
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < assignment.exercises.size(); ++i) {
    const std::string& task = assignment.exercises[i].claim.name;
    if (task == name) return i;
    if (!found && plain(task) == plain(name)) found = i;
  }
  return found;
}

std::string_view withoutMargin(std::string_view line) {
  while (!line.empty()) {
    const Character next = firstCharacter(line);
    if (!isSpace(next.code) && !isInvisible(next.code)) break;
    line.remove_prefix(next.bytes);
  }
  return line;
}

struct AnswerHeading {
  std::string task;
  /// The rest of the line, which belongs to the answer.
  std::string_view rest;
};

/// `answer NAME` or `answer NAME: …`. No program has a line that starts so.
std::optional<AnswerHeading> answerHeading(std::string_view line) {
  constexpr std::string_view keyword = "answer";
  line = withoutMargin(line);
  if (lowerCase(line.substr(0, keyword.size())) != keyword) return {};
  line.remove_prefix(keyword.size());
  std::string_view rest = withoutMargin(line);
  const auto* const end = std::find_if(rest.begin(), rest.end(), [](unsigned char c) {
    return std::isalnum(c) == 0 && c != '-' && c != '_';
  });
  const std::string name(rest.begin(), end);
  if (rest.size() == line.size() || name.empty() || name.front() == '-') return {};
  rest = withoutMargin(rest.substr(name.size()));
  if (rest.starts_with(':')) rest.remove_prefix(1);
  return AnswerHeading{name, rest};
}

/// Markdown's `## answer NAME` is also a comment, so it has to name a task and say nothing else.
std::optional<AnswerHeading> headingIn(std::string_view line, const Assignment& assignment) {
  if (auto plain = answerHeading(line)) return plain;
  constexpr std::string_view marks = "#* \t\r";
  const std::size_t start = line.find_first_not_of(marks);
  if (start == 0 || start == std::string_view::npos) return {};
  const auto marked = answerHeading(line.substr(start, line.find_last_not_of(marks) + 1 - start));
  return marked && marked->rest.empty() && taskNamed(assignment, marked->task) ? marked
                                                                               : std::nullopt;
}

/// Neither an empty answer nor a copy, such as a file uploaded twice, is a second attempt.
void dropRepeats(std::vector<AnswerText>& answers) {
  if (answers.size() < 2) return;
  std::vector<AnswerText> distinct;
  std::set<std::string_view> seen;
  for (const AnswerText& answer : answers) {
    const std::string_view text = answer.text;
    if (tokenize(text).size() == 1) continue;
    if (seen.insert(text.substr(0, text.find_last_not_of(" \t\r\n") + 1)).second)
      distinct.push_back(answer);
  }
  if (distinct.empty()) distinct.push_back(answers.front());
  answers = std::move(distinct);
}

std::vector<std::string_view> sheetLines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(text.size(), lines.back().size() + 1));
  }
  return lines;
}

/// Whether Markdown fences enclose the `answer` lines, and not only the answers under them.
bool headingsAreFenced(std::string_view text, const Assignment& assignment) {
  bool inside = false;
  for (const std::string_view line : sheetLines(text)) {
    if (headingIn(line, assignment)) return inside;
    const std::string_view start = withoutMargin(line).substr(0, 3);
    inside = inside != (start == "```" || start == "~~~");
  }
  return false;
}

class SheetReader {
 public:
  SheetReader(const Files& files, const Assignment& assignment)
      : files_(files), assignment_(assignment) {
    sheet_.answers.resize(assignment.exercises.size());
  }

  AnswerSheet read(const Submission& submission) {
    for (const std::string& path : submission.paths) visit(path);
    std::for_each(sheet_.answers.begin(), sheet_.answers.end(), dropRepeats);
    dropRepeats(unlabelled_);
    const auto& answers = sheet_.answers;
    if (answers.size() == 1 && answers.front().empty() && unlabelled_.size() == 1) {
      sheet_.answers.front() = std::move(unlabelled_);
      return std::move(sheet_);
    }
    for (const AnswerText& file : unlabelled_) {
      note(fmt::format("{} has no line such as `answer {}`, and is not named after a task",
                       file.file, assignment_.exercises.front().claim.name));
    }
    return std::move(sheet_);
  }

 private:
  void note(const std::string& text) {
    if (sheet_.notes.size() < mostSheetNotes) sheet_.notes.push_back(printable(text));
  }

  void refuse(const std::string& path, std::string_view why) {
    const std::string text = printable(fmt::format("{} {}", fileNameOf(path), why));
    note(text);
    if (sheet_.unreadable.empty()) sheet_.unreadable = text;
  }

  void visit(const std::string& path) {
    if (++entries_ == mostSheetEntries + 1) {
      refuse(path, fmt::format("and the rest are past the limit of {} files", mostSheetEntries));
    }
    if (entries_ > mostSheetEntries) return;
    std::error_code error;
    const FileKind kind = files_.kindOfEntry(path, error);
    if (kind == FileKind::Folder) {
      for (const std::string& entry : workIn(files_, path, error)) visit(entry);
    } else if (kind == FileKind::Regular) {
      load(path);
    } else if (!error) {
      // A link could lead to the reference, or to another student's work.
      refuse(path, kind == FileKind::Link ? "is a link, which is not followed" : "is not a file");
    }
    if (error) refuse(path, "cannot be read: " + error.message());
  }

  void load(const std::string& path) {
    std::error_code error;
    const std::string bytes = files_.read(path, mostSheetBytes - bytes_, error);
    if (error) return refuse(path, "cannot be read");
    if (bytes.size() > mostSheetBytes - bytes_) {
      return refuse(path, "makes the submission larger than the limit of 1 MiB");
    }
    const std::optional<std::string> text = decodeText(bytes);
    if (!text) return refuse(path, "is not a text file");
    bytes_ += bytes.size();
    split(path,
          headingsAreFenced(*text, assignment_) ? std::string(Source("", *text).text()) : *text);
  }

  void split(const std::string& path, const std::string& text) {
    const std::string file = fileNameOf(path);
    AnswerText preamble{file};
    AnswerText ignored;
    AnswerText* current = &preamble;
    std::size_t number = 0;
    for (const std::string_view line : sheetLines(text)) {
      ++number;
      const std::optional<AnswerHeading> heading = headingIn(line, assignment_);
      if (!heading) {
        current->text.append(line).append("\n");
      } else if (const auto task = taskNamed(assignment_, heading->task)) {
        const std::string margin(characterCount(line) - characterCount(heading->rest), ' ');
        current = &sheet_.answers[*task].emplace_back(
            AnswerText{file, number, margin + std::string(heading->rest) + "\n"});
      } else {
        current = &ignored;
        noteUnknownTask(fmt::format("{}:{}", file, number), heading->task);
      }
    }
    const bool blank = tokenize(preamble.text).size() == 1;
    if (current != &preamble) {
      if (!blank) note(file + ": the text before the first `answer` line is ignored");
    } else if (const auto task = taskNamed(assignment_, stemOf(path))) {
      sheet_.answers[*task].push_back(std::move(preamble));
    } else if (blank) {
      note(file + " is empty");
    } else {
      unlabelled_.push_back(std::move(preamble));
    }
  }

  void noteUnknownTask(const std::string& place, const std::string& name) {
    if (sheet_.notes.size() >= mostSheetNotes) return;
    std::vector<std::string_view> known;
    for (const Exercise& exercise : assignment_.exercises) known.push_back(exercise.claim.name);
    note(place + ": " + unknownWord("task", name, known));
  }

  const Files& files_;
  const Assignment& assignment_;
  AnswerSheet sheet_;
  std::vector<AnswerText> unlabelled_;
  std::size_t entries_ = 0;
  std::size_t bytes_ = 0;
};

/// Two submissions never share a name: those that would are named by their paths.
void separateNamesakes(std::vector<Submission>& submissions) {
  std::map<std::string, std::size_t> counts;
  for (const Submission& each : submissions) ++counts[each.student];
  for (Submission& each : submissions) {
    if (counts[each.student] > 1) each.student = normalPath(each.paths.front());
  }
  const auto name = [](const Submission& each) -> const std::string& { return each.student; };
  std::sort(submissions.begin(), submissions.end(),
            [&](const Submission& a, const Submission& b) { return name(a) < name(b); });
  submissions.erase(
      std::unique(submissions.begin(), submissions.end(),
                  [&](const Submission& a, const Submission& b) { return name(a) == name(b); }),
      submissions.end());
}

}  // namespace

std::vector<Submission> findSubmissions(const Files& files,
                                        const std::vector<std::string>& operands,
                                        const std::string& student, const Assignment& assignment,
                                        Diagnostics& warnings) {
  std::vector<Submission> submissions;
  const auto add = [&](const std::string& path) {
    std::error_code ignored;
    const bool isLink = files.kindOfEntry(path, ignored) == FileKind::Link;
    if (!isLink && files.areSame(path, assignment.name)) return;
    const bool isFolder = files.kindOf(path) == FileKind::Folder;
    submissions.push_back({isFolder ? fileNameOf(path) : stemOf(path), {path}});
  };
  for (const std::string& operand : operands) {
    std::error_code error;
    if (files.kindOfEntry(operand, error) != FileKind::Missing &&
        files.kindOf(operand) != FileKind::Folder) {
      add(operand);
      continue;
    }
    const std::vector<std::string> entries = workIn(files, operand, error);
    if (error) {
      throw InputError(
          Diagnostic{.message = "cannot read the submission: " + error.message(), .file = operand});
    }
    std::for_each(entries.begin(), entries.end(), add);
    const auto isAnswer = [&](const std::string& entry) {
      return taskNamed(assignment, stemOf(entry)).has_value();
    };
    if (student.empty() && std::any_of(entries.begin(), entries.end(), isAnswer)) {
      warnings.push_back({Diagnostic::Severity::Warning,
                          "each entry of this folder is marked as a student, but one is named "
                          "after a task; for one student's folder, add --student NAME",
                          operand});
    }
  }
  if (!student.empty()) {
    Submission all{student};
    for (const Submission& each : submissions) all.paths.push_back(each.paths.front());
    return {all};
  }
  if (submissions.empty()) throw InputError("there are no submissions to mark");
  separateNamesakes(submissions);
  return submissions;
}

Source AnswerText::source() const { return {file, std::string(line - 1, '\n') + text}; }

AnswerSheet readAnswerSheet(const Files& files, const Submission& submission,
                            const Assignment& assignment) {
  return SheetReader(files, assignment).read(submission);
}

}  // namespace impcheck
