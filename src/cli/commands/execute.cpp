#include "cli/commands/execute.hpp"

#include "cli/output/console_progress.hpp"
#include "cli/output/graphviz.hpp"
#include "cli/output/reports.hpp"
#include "driver/commands/driver.hpp"

namespace impcheck {
namespace {

/// One case for each command. It refuses the formats that the request cannot have.
class Executor {
 public:
  explicit Executor(const Invocation& invocation)
      : output_(invocation.output), list_(invocation.list) {}

  ExitStatus operator()(const CheckRequest& request) const {
    return writeRemainingVerdicts(drive(&Driver::check, request), output_);
  }

  ExitStatus operator()(const EquivRequest& request) const {
    return writeRemainingVerdicts(drive(&Driver::equiv, request), output_);
  }

  ExitStatus operator()(const PropsRequest& request) const {
    if (output_.format == "latex" && (list_ || !request.hasInterpreter)) {
      output_.write(latexOf(drive(&Driver::viewRules, request)));
    } else if (list_) {
      output_.write(listingOf(drive(&Driver::listProps, request)));
    } else {
      return writeRemainingVerdicts(drive(&Driver::props, request), output_);
    }
    return ExitStatus::Success;
  }

  ExitStatus operator()(const ProgramRequest& request) const {
    if (request.program.words.size() != 1)
      throw MissingOperand("run takes one program: a file, - or -e TEXT");
    const std::string& format = output_.format;
    const bool graph = request.show == Show::Graph;
    const bool svg =
        format == "svg" || (graph && format == "text" && output_.path.ends_with(".svg"));
    if (svg && !graph) throw InputError("--format svg goes with --show graph");
    if (format == "latex" && request.show != Show::Tree && request.show != Show::Steps) {
      throw InputError("--format latex goes with --show tree or --show steps");
    }
    ProgramRequest asked = request;
    asked.isWatched = output_.streams() && request.show == Show::Nothing;
    const ProgramReport report = drive(&Driver::run, asked);
    const std::string text = formattedRun(report, format);
    output_.write(svg && report.run.graph ? svgOf(text, request.options.effort.interrupt) : text);
    return report.run.status();
  }

  ExitStatus operator()(const StepsRequest& request) const {
    return writeVerdicts(drive(&Driver::steps, request), output_);
  }

  ExitStatus operator()(const FormatRequest& request) const {
    return writeEachInput(drive(&Driver::format, request));
  }

  ExitStatus operator()(const LintRequest& request) const {
    return writeEachInput(drive(&Driver::lint, request));
  }

  ExitStatus operator()(const GradeRequest& request) const {
    if (request.submissions.empty()) {
      throw MissingOperand("grade takes an assignment, and then submissions or a folder of them");
    }
    if (request.options.stamp && (output_.format != "json" || !request.feedbackFolder.empty())) {
      throw InputError(
          "a shard's marks are not final; write it with --format json, and give other formats and "
          "--feedback to `merge`");
    }
    return writeMarks(drive(&Driver::grade, request), request.feedbackFolder, output_);
  }

  ExitStatus operator()(const MergeRequest& request) const {
    const std::string& format = output_.format;
    Shards shards = drive(&Driver::readShards, request);
    if (shards.stamp.valueOf("the command") != "grade") {
      if (format == "csv" || !request.feedbackFolder.empty()) {
        throw InputError("--format csv and --feedback are for the shards of `grade`");
      }
      return writeVerdicts(drive(&Driver::mergeVerdicts, std::move(shards), request), output_);
    }
    if (format == "markdown" || format == "github") {
      throw InputError("marks cannot be written as --format " + format);
    }
    return writeMarks({drive(&Driver::mergeMarks, shards, request, gradeRequestIn(shards.stamp))},
                      request.feedbackFolder, output_);
  }

 private:
  /// Calls a function of the driver. The progress line is gone when this returns.
  template <class Result, class... Parameters, class... Arguments>
  Result drive(Result (Driver::*command)(Parameters...), Arguments&&... arguments) const {
    ConsoleProgress progress(output_);
    return (Driver(systemFiles(), progress).*command)(std::forward<Arguments>(arguments)...);
  }

  const Output& output_;
  bool list_;
};

}  // namespace

ExitStatus execute(const Invocation& invocation) {
  return std::visit(Executor(invocation), invocation.request);
}

}  // namespace impcheck
