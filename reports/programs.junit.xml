<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="impcheck" tests="19" failures="0" errors="0">
  <testsuite name="impcheck" tests="19" failures="0" errors="0" skipped="0">
    <properties><property name="seed" value="1"/></properties>
    <testcase name="swap-without-a-temporary" classname="examples.programs" file="examples/programs.claims" line="5">
      <system-out>z := x; x := y; y := z === x := x + y; y := x - y; x := x - y
✓ swap-without-a-temporary   tested on 2,000 cases (2,000 decided, 0 looping)
</system-out>
    </testcase>
    <testcase name="swap-leaves-a-trace" classname="examples.programs" file="examples/programs.claims" line="10">
      <system-out>z := x; x := y; y := z === x := x + y; y := x - y; x := x - y
✓ swap-leaves-a-trace   refuted after 2 cases, as expected

    from     x = 1
    left     z := x; x := y; y := z                ends with  x = 0, y = 1, z = 1
    right    x := x + y; y := x - y; x := x - y    ends with  x = 0, y = 1, z = 0
    so       z is 1 in left and 0 in right

    replay   impcheck run -e 'z := x; x := y; y := z' --state x=1 --show steps
             impcheck run -e 'x := x + y; y := x - y; x := x - y' --state x=1 --show steps

</system-out>
    </testcase>
    <testcase name="factorial-guards" classname="examples.programs" file="examples/programs.claims" line="14">
      <system-out>y := 1; while not (x = 1) do (y := y * x; x := x - 1) === y := 1; while x &gt; 1 do (y := y * x; x := x - 1)
✓ factorial-guards   tested on 2,000 cases (1,926 decided, 1,322 looping)
</system-out>
    </testcase>
    <testcase name="factorial-steps-in-the-wrong-order" classname="examples.programs" file="examples/programs.claims" line="19">
      <system-out>y := 1; while not (x = 1) do (y := y * x; x := x - 1) === y := 1; while not (x = 1) do (x := x - 1; y := y * x)
✓ factorial-steps-in-the-wrong-order   refuted after 1 case, as expected

    from     x = 2
    left     y := 1; while not (x = 1) do (y := y * x; x := x - 1)    ends with  x = 1, y = 2
    right    y := 1; while not (x = 1) do (x := x - 1; y := y * x)    ends with  x = 1, y = 1
    so       y is 2 in left and 1 in right

    replay   impcheck run -e 'y := 1; while not (x = 1) do (y := y * x; x := x - 1)' --state x=2 --show steps
             impcheck run -e 'y := 1; while not (x = 1) do (x := x - 1; y := y * x)' --state x=2 --show steps

</system-out>
    </testcase>
    <testcase name="count-down" classname="examples.programs" file="examples/programs.claims" line="24">
      <system-out>while x &gt; 0 do (x := x - 1; y := y + 1) === y := y + x; x := 0
✓ count-down   tested on 2,000 cases (1,950 decided, 1,433 looping)
</system-out>
    </testcase>
    <testcase name="count-down-from-below-zero" classname="examples.programs" file="examples/programs.claims" line="29">
      <system-out>while x &gt; 0 do (x := x - 1; y := y + 1) === y := y + x; x := 0
✓ count-down-from-below-zero   refuted after 3 cases, as expected

    from     x = -1
    left     while x &gt; 0 do (x := x - 1; y := y + 1)    ends with  x = -1, y = 0
    right    y := y + x; x := 0                         ends with  x = 0, y = -1
    so       x is -1 in left and 0 in right; y is 0 in left and -1 in right

    replay   impcheck run -e 'while x &gt; 0 do (x := x - 1; y := y + 1)' --state x=-1 --show steps
             impcheck run -e 'y := y + x; x := 0' --state x=-1 --show steps

</system-out>
    </testcase>
    <testcase name="gauss" classname="examples.programs" file="examples/programs.claims" line="33">
      <system-out>s := 0; i := 0; while i &lt; n do (i := i + 1; s := s + i) === s := n * (n + 1) / 2
✓ gauss   tested on 2,000 cases (1,964 decided, 1,471 looping)
</system-out>
    </testcase>
    <testcase name="gauss-off-by-one" classname="examples.programs" file="examples/programs.claims" line="39">
      <system-out>s := 0; i := 0; while i &lt; n do (s := s + i; i := i + 1) === s := n * (n + 1) / 2
✓ gauss-off-by-one   refuted after 4 cases, as expected

    from     n = 1
    left     s := 0; i := 0; while i &lt; n do (s := s + i; i := i + 1)
               ends with  i = 1, n = 1, s = 0
    right    s := n * (n + 1) / 2
               ends with  i = 0, n = 1, s = 1
    so       s is 0 in left and 1 in right

    replay   impcheck run -e 's := 0; i := 0; while i &lt; n do (s := s + i; i := i + 1)' --state n=1 --show steps
             impcheck run -e 's := n * (n + 1) / 2' --state n=1 --show steps

</system-out>
    </testcase>
    <testcase name="sum-up-or-down" classname="examples.programs" file="examples/programs.claims" line="45">
      <system-out>s := 0; i := 1; while i &lt;= n do (s := s + i; i := i + 1) === s := 0; i := n; while i &gt; 0 do (s := s + i; i := i - 1)
✓ sum-up-or-down   tested on 2,000 cases (1,932 decided, 1,145 looping)
</system-out>
    </testcase>
    <testcase name="strength-reduction" classname="examples.programs" file="examples/programs.claims" line="51">
      <system-out>s := 0; i := 0; while i &lt; n do (s := s + 5 * i + 3; i := i + 1) === s := 0; i := 0; k := 3; while i &lt; n do (s := s + k; k := k + 5; i := i + 1)
✓ strength-reduction   tested on 2,000 cases (1,924 decided, 1,168 looping)
</system-out>
    </testcase>
    <testcase name="integers-do-not-wrap" classname="examples.programs" file="examples/programs.claims" line="57">
      <system-out>x := 4294967296 * 4294967296 === x := 0
✓ integers-do-not-wrap   refuted after 1 case, as expected

    from     every variable 0
    left     x := 4294967296 * 4294967296    ends with  x = 18446744073709551616
    right    x := 0                          ends with  x = 0
    so       x is 18446744073709551616 in left and 0 in right

    replay   impcheck run -e 'x := 4294967296 * 4294967296' --show steps
             impcheck run -e 'x := 0' --show steps

</system-out>
    </testcase>
    <testcase name="integers-do-not-overflow" classname="examples.programs" file="examples/programs.claims" line="61">
      <system-out>x + 9223372036854775807 &gt; x === true
✓ integers-do-not-overflow   tested on 2,000 cases (2,000 decided, 0 looping)
</system-out>
    </testcase>
    <testcase name="division-can-get-stuck" classname="examples.programs" file="examples/programs.claims" line="65">
      <system-out>x := y / y === x := 1
✓ division-can-get-stuck   refuted after 1 case, as expected

    from     every variable 0
    left     x := y / y    gets stuck: division by zero
    right    x := 1        ends with  x = 1, y = 0
    so       left gets stuck, but right ends

    replay   impcheck run -e 'x := y / y' --show steps
             impcheck run -e 'x := 1' --show steps

</system-out>
    </testcase>
    <testcase name="division-rounds-towards-zero" classname="examples.programs" file="examples/programs.claims" line="69">
      <system-out>(0 - 7) / 2 === 0 - 3
✓ division-rounds-towards-zero   tested on 1 case (1 decided, 0 looping)
</system-out>
    </testcase>
    <testcase name="the-left-operand-guards-the-right" classname="examples.programs" file="examples/programs.claims" line="73">
      <system-out>if y != 0 and y / y = 1 then x := 1 else x := 0 === if y = 0 then x := 0 else x := 1
✓ the-left-operand-guards-the-right   tested on 2,000 cases (2,000 decided, 0 looping)
</system-out>
    </testcase>
    <testcase name="a-cycle-is-not-skip" classname="examples.programs" file="examples/programs.claims" line="77">
      <system-out>while x != 0 do x := 0 - x === skip
✓ a-cycle-is-not-skip   refuted after 2 cases, as expected

    from     x = 1
    left     while x != 0 do x := 0 - x    diverges: a configuration repeats
    right    skip                          ends with  x = 1
    so       left diverges, but right ends

    replay   impcheck run -e 'while x != 0 do x := 0 - x' --state x=1 --show steps
             impcheck run -e skip --state x=1 --show steps

</system-out>
    </testcase>
    <testcase name="a-loop-is-below-its-closed-form" classname="examples.programs" file="examples/programs.claims" line="81">
      <system-out>while x != 0 do x := x - 1 [= x := 0
✓ a-loop-is-below-its-closed-form   tested on 2,000 cases (1,400 decided, 1,156 looping)
</system-out>
    </testcase>
    <testcase name="spinning-diverges" classname="examples.programs" file="examples/programs.claims" line="85">
      <system-out>diverges (while true do skip)
✓ spinning-diverges   tested on 1 case (1 decided, 0 looping)
</system-out>
    </testcase>
    <testcase name="factorial-terminates-from-one-up" classname="examples.programs" file="examples/programs.claims" line="89">
      <system-out>terminates (y := 1; while not (x = 1) do (y := y * x; x := x - 1))
✓ factorial-terminates-from-one-up   tested on 2,000 cases (1,950 decided, 1,346 looping)
</system-out>
    </testcase>
  </testsuite>
</testsuites>
