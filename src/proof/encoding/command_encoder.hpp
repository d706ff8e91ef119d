#pragma once

#include "proof/encoding/commands.hpp"

namespace impcheck::prove {

/// Encodes one command, for `programOf`.
///
/// An abrupt ending becomes a jump to the construct that takes it, which is known from the text.
/// The finalizers on its way are copied in before the jump. Each local has a cell of its own, so
/// nothing needs to be restored.
class CommandEncoder {
 public:
  CommandEncoder(Encoding& encoding, const Purpose& purpose)
      : encoding_(encoding), terms_(encoding.terms()), pool_(encoding.pool()), purpose_(purpose) {}

  Program whole(TermId term);

 private:
  using Step = Program::Kind;
  using Value = Encoding::Value;
  struct Enclosure;

  /// The procedures of one `proc … in`, with the locals that they see.
  struct Procedures {
    const Procedures* outer = nullptr;
    TermId declarations = noTerm;
    Encoding::Locals locals;
  };
  /// Where a command stands.
  struct Context {
    const Enclosure* enclosure = nullptr;
    const Procedures* procedures = nullptr;
    Encoding::Locals locals;
    /// Whether the body of the procedure ends when this command does.
    bool isLast = false;
    bool isInThread = false;

    Context within(const Enclosure& inner) const {
      return {&inner, procedures, locals, false, isInThread};
    }
  };
  /// A place to jump to. It gets its number when it is first used.
  struct Label {
    mutable std::size_t number = 0;
  };
  /// A call whose body is being encoded.
  struct Activation {
    const Procedures* declared = nullptr;
    Exprs parameters;
    /// Where `return` puts its value; null if nothing wants it.
    Expr result;
    /// Whether the caller ends as soon as this does, with the same result.
    bool isTail = false;
    /// Whether a recursive call was taken never to return.
    mutable bool mustNotEnd = false;
  };
  /// A construct around a command that an abrupt ending may have to do with.
  struct Enclosure {
    enum class Kind : std::uint8_t { Program, Loop, Handler, Finalizer, Call, Thread };
    Kind kind = Kind::Program;
    /// Where the construct itself stands.
    Context context;
    /// The handler, the finalizer's command, or the declaration of the procedure.
    TermId term = noTerm;
    Label end;
    /// The end of a loop's round, or that of a body which is to start again.
    Label again;
    Activation activation;
  };
  /// A local that is alive for as long as this is.
  class Binding {
   public:
    Binding(CommandEncoder& encoder, Var variable, const Context& context);
    Binding(const Binding&) = delete;
    Binding& operator=(const Binding&) = delete;
    ~Binding() { alive_ -= isKept_ ? 0 : 1; }

    Expr symbol() const { return cell_.value; }
    void addTo(Context& context) const { context.locals[variable_] = cell_; }

   private:
    Var variable_;
    std::size_t& alive_;
    Encoding::Cell cell_;
    bool isKept_;  // another thread's locals are alive at the same time
  };

  Value valueOf(TermId term, const Context& context) {
    return encoding_.expression(term, context.locals);
  }
  Program command(TermId term, const Context& context);
  Program primitive(TermId term, const Context& context);
  /// One step that changes the state, unless `defined` is false.
  Program action(TermId source, Expr defined, Program effect, const Context& context);
  /// Gets stuck, or throws, unless `defined`.
  Program require(Expr defined, const Context& context);
  void write(Assignment& update, Var variable, Expr value, const Context& context) const;
  Program sequence(TermId term, const Context& context);
  Program loop(TermId term, const Context& context);
  Program rounds(TermId source, Value guard, Program round, const Context& context);
  Program choice(TermId term, const Context& context);
  Program guarded(TermId term, const Context& context);
  Program local(TermId term, const Context& context);

  // These are in simple_commands.cpp.
  Program assignments(TermId term, const Context& context);
  Program havoc(TermId term, const Context& context);
  Program print(TermId term, const Context& context);
  Program read(TermId term, const Context& context);
  Program unknownCommand(TermId term, const Context& context);
  Program unknownEnding(const std::string& name, const Exprs& args, const Program& effect,
                        const Context& context);

  // These are in abrupt_endings.cpp.
  Program jumpTo(const Label& label);
  static Program labelled(const Label& label, Program body);
  /// Ends a command abruptly. `carried` is the code of an exception, or a value that is returned.
  Program leave(Completion completion, Expr carried, const Context& context);
  Program leaveThrough(const Enclosure& enclosure, Completion completion, Expr carried);
  Program handler(TermId term, const Context& context);
  Program finalizer(TermId term, const Context& context);

  // These are in calls.cpp.
  Program procedures(TermId term, const Context& context);
  /// `returnsResult` says that the caller's next command returns what this call gives.
  Program call(TermId term, const Context& context, bool returnsResult = false);
  Program recursiveCall(TermId term, const Enclosure& frame, const Context& context, bool isTail);
  Program passArguments(TermId term, const Exprs& parameters, const Context& context);
  bool returnsResultOf(TermId command, TermId next, const Context& context) const;
  /// The call in whose body a command stands, with no handler or finalizer between; or null.
  static const Enclosure* openFrameOf(const Context& context);

  Encoding& encoding_;
  const Terms& terms_;
  Pool& pool_;
  const Purpose& purpose_;
  std::map<Var, std::size_t> alive_;
  std::size_t labels_ = 0;
  std::size_t steps_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace impcheck::prove
