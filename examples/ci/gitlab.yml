# Add to .gitlab-ci.yml. It expects crible as a submodule in third_party/crible, your generator as
# the plugin generator.c, and a baseline.json from the same battery.
smallcrush:
  image: debian:bookworm
  variables:
    GIT_SUBMODULE_STRATEGY: normal
  script:
    - third_party/crible/scripts/run test ./generator.c --battery smallcrush --retest --baseline baseline.json -o crible.xml
  artifacts:
    when: always
    reports:
      junit: crible.xml
