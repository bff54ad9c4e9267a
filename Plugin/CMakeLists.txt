include(${PROJECT_SOURCE_DIR}/JuceLibraryCode/Juce.cmake)

# Hosts know the plugin by these codes, so none of them may change.
juce_add_plugin(sinewright-plugin
    PRODUCT_NAME Sinewright
    COMPANY_NAME Sinewright
    DESCRIPTION "Precision test-tone generator"
    BUNDLE_ID org.sinewright.Sinewright
    PLUGIN_MANUFACTURER_CODE Snwr
    PLUGIN_CODE Tone
    FORMATS VST3 AU
    VST3_CATEGORIES Fx Generator
    AU_MAIN_TYPE kAudioUnitType_Effect
    AU_SANDBOX_SAFE TRUE
    EDITOR_WANTS_KEYBOARD_FOCUS TRUE)
sinewright_juce_modules(sinewright-plugin)

# Our code that uses JUCE is a target of its own, to have our warnings and not JUCE's.
file(GLOB editor_sources CONFIGURE_DEPENDS *.cpp ui/*.cpp ui/listen/*.cpp)
add_library(sinewright-editor OBJECT ${editor_sources})
target_link_libraries(sinewright-editor PRIVATE sinewright-model sinewright-juce-headers)
set_target_properties(sinewright-editor PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
sinewright_strict(sinewright-editor)
sinewright_precompile(sinewright-editor <juce_audio_processors/juce_audio_processors.h>)
target_sources(sinewright-plugin PRIVATE $<TARGET_OBJECTS:sinewright-editor>)
target_link_libraries(sinewright-plugin PRIVATE sinewright-model)

# For the LV2, the app and the tests: all of the above, compiled once.
add_library(sinewright-views INTERFACE)
target_link_libraries(sinewright-views INTERFACE sinewright-plugin sinewright-model sinewright-juce-headers)

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    include(${PROJECT_SOURCE_DIR}/cmake/linux/SelfContained.cmake)
    sinewright_self_contained(sinewright-plugin_VST3)
    add_subdirectory(lv2)
endif()

# Each bundle goes to build/plugins, and installs where hosts look.
set(VST3_bundle vst3/Sinewright.vst3)
set(AU_bundle Components/Sinewright.component)
foreach(format VST3 AU)
    set(target sinewright-plugin_${format})
    if(NOT TARGET ${target})
        continue()
    endif()
    sinewright_juce_sources(${target})
    cmake_path(GET ${format}_bundle FILENAME name)
    cmake_path(GET ${format}_bundle PARENT_PATH folder)
    get_target_property(built ${target} JUCE_PLUGIN_ARTEFACT_FILE)
    add_custom_command(TARGET ${target} POST_BUILD VERBATIM
        COMMAND ${CMAKE_COMMAND} -E copy_directory "$<GENEX_EVAL:${built}>" ${PROJECT_BINARY_DIR}/plugins/${name})
    install(DIRECTORY ${PROJECT_BINARY_DIR}/plugins/${name} DESTINATION lib/${folder})
endforeach()

if(SINEWRIGHT_CLI)
    add_subdirectory(${PROJECT_SOURCE_DIR}/Standalone/app ${PROJECT_BINARY_DIR}/Standalone/app)
endif()
