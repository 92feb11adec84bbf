# conda env create -f environment.yml, then: conda activate wabah, and: python tools lab
name: wabah
channels:
  - conda-forge
  - nodefaults
dependencies:
  - openjdk=17
  - maven=3.9
  - python=3.12
  - pip
  - pip:
      - -r config/requirements.txt
