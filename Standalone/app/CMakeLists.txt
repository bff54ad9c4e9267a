# The plugin's views on top of the sound devices. Plugin/CMakeLists.txt adds this folder.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(sinewright-app WIN32 ${sources})
set_target_properties(sinewright-app PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
target_link_libraries(sinewright-app PRIVATE sinewright-views sinewright-io)
sinewright_strict(sinewright-app)
sinewright_precompile(sinewright-app <juce_audio_processors/juce_audio_processors.h>)
sinewright_program(sinewright-app Sinewright)

if(APPLE) # Only a bundle can say why it records, and macOS ends an app that does not say.
    set_target_properties(sinewright-app PROPERTIES MACOSX_BUNDLE ON OUTPUT_NAME Sinewright
        MACOSX_BUNDLE_INFO_PLIST ${CMAKE_CURRENT_SOURCE_DIR}/Info.plist.in MACOSX_BUNDLE_BUNDLE_VERSION ${PROJECT_VERSION})
endif()

install(TARGETS sinewright-app BUNDLE DESTINATION Applications)
install(FILES sinewright.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES sinewright.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
