# All that bpds needs, from conda-forge and without root:
#
#   conda env create --file environment.yml && conda activate bpds && ./run --help
#
# CryptoMiniSat is not among these, so such a build has no engine `cms`.
name: bpds
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cxx-compiler
  - cmake >=3.22
  - make
  - pkg-config
  - python >=3.10
  - pip
  - pybind11 >=2.10
  - cadical
  - cli11
  - doctest
  - fmt
  - gmp
  - graphviz
  - libhwy
  - liblzma-devel
  - libz3
  - nauty
  - nlohmann_json >=3.11
  - xxhash
  - zlib
