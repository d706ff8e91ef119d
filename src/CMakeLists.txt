# The layers, lowest first. docs/architecture.md says what each folder is for.
impcheck_layer(base)
impcheck_layer(platform USES base SYSTEM posix)
impcheck_layer(language USES base FOLDERS
  messages terms tokens printing reading elaboration bodies commands claims formatting+lowering)
impcheck_layer(semantics USES language FOLDERS
  runtime rule_files+functions big_step+small_step+denotational relations assertions)
impcheck_layer(results USES semantics/rule_files)
impcheck_layer(loading USES semantics platform)
impcheck_layer(explain USES semantics results)
impcheck_layer(testing USES explain platform FOLDERS space generate shrink search)
impcheck_layer(proof USES semantics results platform FOLDERS
  logic algebra smt encoding graphs invariants termination+bounded strategy hoare conditions)
impcheck_layer(check USES testing proof loading FOLDERS replay cases prover programs triples claims)
impcheck_layer(properties USES check)
impcheck_layer(courses USES check FOLDERS
  lint derivation_files derivations submissions marking protocols interpreters)
impcheck_layer(report USES results platform FOLDERS text data+html+latex)
impcheck_layer(driver USES courses properties report FOLDERS requests verdicts commands)
impcheck_layer(cli USES driver FOLDERS output flags commands)

# The library of src/api is made in include/.
get_target_property(below_api impcheck_driver IMPCHECK_ALLOWED)
impcheck_check_includes(api "api;impcheck;${below_api}")

get_property(stamps DIRECTORY PROPERTY IMPCHECK_LAYERING_STAMPS)
add_custom_target(layering ALL DEPENDS ${stamps})

target_link_libraries(impcheck_base PRIVATE PkgConfig::GMP PkgConfig::UTF8PROC)
target_link_libraries(impcheck_platform PRIVATE Threads::Threads)
target_link_libraries(impcheck_proof_smt PRIVATE PkgConfig::Z3)
target_link_libraries(impcheck_courses_protocols PRIVATE nlohmann_json::nlohmann_json)
target_link_libraries(impcheck_report_data PRIVATE nlohmann_json::nlohmann_json)
target_link_libraries(impcheck_cli_flags PRIVATE CLI11::CLI11)
target_link_libraries(impcheck_cli_commands PRIVATE PkgConfig::GMP)
target_compile_definitions(impcheck_cli_flags PRIVATE IMPCHECK_VERSION="${PROJECT_VERSION}")

impcheck_embed(semantics_rule_files shipped_rules.inc NAME STEM
               FILES ${PROJECT_SOURCE_DIR}/properties/rules/*.rules)
impcheck_embed(report_html page_assets.inc NAME FILENAME
               FILES report/html/page/*.css report/html/page/*.js)
impcheck_embed(cli_flags help_pages.inc NAME STEM FILES cli/help/*.txt)

# Flags and reports are never the slow part of a run, but optimising them is that of a build.
foreach(folder cli_output cli_flags cli_commands driver_verdicts driver_commands
               report_text report_data report_html report_latex)
  target_compile_options(impcheck_${folder} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()

# A whole folder in one unit uses up GCC's allowance for inlining, and then even the destructor of
# `Integer` is a call. These are the folders in which every case spends its time.
set(inlining --param=inline-unit-growth=400 --param=max-inline-insns-single=200
             --param=early-inlining-insns=14)
foreach(folder semantics_runtime semantics_functions semantics_big_step semantics_small_step
               semantics_denotational semantics_relations semantics_assertions
               testing_space testing_generate)
  target_compile_options(impcheck_${folder} PRIVATE
    "$<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU>>:${inlining}>")
endforeach()

# In a unity build GCC takes each source for a header, and warns of a coroutine's private locals.
# Clang 14 cannot build a coroutine under UBSan's check of function types.
target_compile_options(impcheck_testing_shrink PRIVATE
  $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>
  $<$<CXX_COMPILER_ID:Clang>:-fno-sanitize=function>)

add_executable(impcheck cli/commands/main.cpp)
add_executable(impcheck::cli ALIAS impcheck)
set_target_properties(impcheck PROPERTIES EXPORT_NAME cli)
target_link_libraries(impcheck PRIVATE impcheck_cli)
add_dependencies(impcheck layering)
impcheck_warnings(impcheck)
