impcheck_module(text LINKS PkgConfig::UTF8PROC Boost::headers)
impcheck_module(files)
impcheck_module(numbers LINKS PkgConfig::GMP)
impcheck_module(syntax USES text numbers)
impcheck_module(semantics USES syntax LINKS Boost::headers)
impcheck_module(format USES syntax)
impcheck_module(lint USES semantics)
impcheck_module(generate USES semantics)
impcheck_module(hoare USES syntax)
impcheck_module(results)
impcheck_module(explain USES semantics results)
impcheck_module(rules USES explain)
impcheck_embed(rules shipped_rules.inc NAME STEM FILES ${PROJECT_SOURCE_DIR}/properties/rules/*.rules)
impcheck_module(logic USES numbers)
impcheck_module(smt USES logic LINKS PkgConfig::Z3)
impcheck_module(prove USES smt semantics LINKS Boost::headers)
impcheck_module(check USES files generate explain rules hoare prove LINKS Threads::Threads)
impcheck_module(properties FOLDER ${PROJECT_SOURCE_DIR}/properties USES check)
impcheck_module(steps USES check)
impcheck_module(interpreter USES check LINKS nlohmann_json::nlohmann_json)
impcheck_module(classroom USES steps)
impcheck_module(report USES results text LINKS nlohmann_json::nlohmann_json)
impcheck_embed(report page_assets.inc NAME FILENAME FILES report/page/*.css report/page/*.js)
impcheck_module(cli USES format lint properties steps interpreter classroom report
                LINKS CLI11::CLI11 PkgConfig::GMP)
impcheck_embed(cli help_pages.inc NAME STEM FILES cli/help/*.txt)
target_compile_definitions(impcheck_cli PRIVATE IMPCHECK_VERSION="${PROJECT_VERSION}")

# Flags and reports are never the slow part of a run, but optimising them is that of a build.
target_compile_options(impcheck_cli PRIVATE -O1)
target_compile_options(impcheck_report PRIVATE -O1)

# A whole folder in one unit uses up GCC's allowance for inlining, and then even the destructor of
# `Integer` is a call. These are the modules in which every case spends its time.
set(inlining --param=inline-unit-growth=400 --param=max-inline-insns-single=200
             --param=early-inlining-insns=14)
foreach(module semantics generate)
  target_compile_options(impcheck_${module} PRIVATE
    "$<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU>>:${inlining}>")
endforeach()

add_executable(impcheck cli/main.cpp)
add_executable(impcheck::cli ALIAS impcheck)
set_target_properties(impcheck PROPERTIES EXPORT_NAME cli)
target_link_libraries(impcheck PRIVATE impcheck_cli)
impcheck_warnings(impcheck)
