#!/usr/bin/env node
// An IMP interpreter for the JSON protocol: it answers each line with a line.
//
//     impcheck props agreement --with division --interpreter 'node imp_json.js'

"use strict";

class Stuck extends Error {}

function divisor(value) {
  if (value === 0n) throw new Stuck();
  return value;
}

// BigInt is unbounded, and its division rounds towards zero.
const operators = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / divisor(b),
  "%": (a, b) => a % divisor(b),
  "=": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

function evaluate([kind, first, second], state) {
  switch (kind) {
    case "num": return BigInt(first);
    case "var": return state.get(first) ?? 0n;
    case "neg": return -evaluate(first, state);
    case "true": return true;
    case "false": return false;
    case "not": return !evaluate(first, state);
    case "and": return evaluate(first, state) && evaluate(second, state);
    case "or": return evaluate(first, state) || evaluate(second, state);
    default: return operators[kind](evaluate(first, state), evaluate(second, state));
  }
}

function execute([kind, first, second, third], state) {
  if (kind === ":=") {
    state.set(first, evaluate(second, state));
  } else if (kind === "seq") {
    execute(first, state);
    execute(second, state);
  } else if (kind === "if") {
    execute(evaluate(first, state) ? second : third, state);
  } else if (kind === "while") {
    while (evaluate(first, state)) execute(second, state);
  }
}

function answer(request) {
  const state = new Map(Object.entries(request.state).map(([name, n]) => [name, BigInt(n)]));
  try {
    execute(request.ast, state);
  } catch (error) {
    if (error instanceof Stuck) return { outcome: "stuck" };
    throw error;
  }
  return { state: Object.fromEntries([...state].map(([name, n]) => [name, String(n)])) };
}

require("readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => console.log(JSON.stringify(answer(JSON.parse(line)))));
