add_executable(sinewright-manual Main.cpp ManPage.cpp Completion.cpp)
target_link_libraries(sinewright-manual PRIVATE sinewright-commands)
sinewright_strict(sinewright-manual)

set(here ${CMAKE_CURRENT_BINARY_DIR})
add_custom_command(OUTPUT sinewright.1 sinewright.bash _sinewright
    COMMAND sinewright-manual ${here} DEPENDS sinewright-manual COMMENT "Writing the man page and completions")
add_custom_target(manual ALL DEPENDS sinewright.1 sinewright.bash _sinewright)

install(FILES ${here}/sinewright.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${here}/sinewright.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME sinewright)
install(FILES ${here}/_sinewright DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
