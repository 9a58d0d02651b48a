# The tests build it outside the tree. This target gives the linters its flags.
executable('example', 'example.cpp', dependencies: installed_library_dep, build_by_default: false)
