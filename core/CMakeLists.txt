file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(lightcone_core STATIC ${sources})
target_include_directories(lightcone_core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(lightcone_core PRIVATE Boost::headers utf8proc::utf8proc)
target_precompile_headers(lightcone_core PRIVATE
    <algorithm> <cmath> <functional> <map> <memory> <optional> <set> <span> <string> <unordered_map> <variant> <vector>)
