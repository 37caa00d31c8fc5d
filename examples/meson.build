parse_example = executable('parse', 'parse.c', c_args: strict_warnings, dependencies: dsirx_dep)
