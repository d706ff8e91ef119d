include("${CMAKE_CURRENT_LIST_DIR}/impcheckTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/ImpcheckClaimTests.cmake")
