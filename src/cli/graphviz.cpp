#include "cli/graphviz.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <memory>

#include "language/terms/diagnostic.hpp"

namespace impcheck {

std::string svgOf(const std::string& dot) {
  // Files rather than pipes, so that neither process can block on the other.
  using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;
  const File input(std::tmpfile(), &std::fclose);
  const File output(std::tmpfile(), &std::fclose);
  if (!input || !output || std::fputs(dot.c_str(), input.get()) < 0 ||
      std::fseek(input.get(), 0, SEEK_SET) != 0) {
    throw InputError("cannot write a temporary file for Graphviz");
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(input.get()), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(output.get()), STDOUT_FILENO);
  std::string program = "dot";
  std::string format = "-Tsvg";
  const std::array<char*, 3> words{program.data(), format.data(), nullptr};
  pid_t child = 0;
  const int error = posix_spawnp(&child, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0)
    throw InputError(
        "SVG needs `dot` from Graphviz, which is not installed; --format text gives DOT");
  int status = 0;
  if (waitpid(child, &status, 0) != child || status != 0)
    throw InputError("Graphviz could not draw the graph");

  std::string svg;
  std::rewind(output.get());
  for (int c = std::fgetc(output.get()); c != EOF; c = std::fgetc(output.get()))
    svg += static_cast<char>(c);
  return svg;
}

}  // namespace impcheck
