# Writes OUTPUT, a source file that defines FUNCTION to return the FILES, named relative to ROOT.
set(entries "")
foreach(name IN LISTS FILES)
  file(READ ${ROOT}/${name} hex HEX)
  file(SIZE ${ROOT}/${name} size)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${hex}")
  string(APPEND entries "        {\"${name}\", {\"${bytes}\", ${size}}},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"support/embedded.hpp\"
const odecheck::embedded_files& odecheck::${FUNCTION}() {
    static const embedded_files files{
${entries}    };
    return files;
}
")
