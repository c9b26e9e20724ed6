# Save as .github/workflows/generator.yml. It expects crible as a submodule in third_party/crible,
# your generator as the plugin generator.c, and a baseline.json from the same battery.
name: generator
on: [push, pull_request]
jobs:
  smallcrush:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true
      - run: third_party/crible/scripts/run test ./generator.c --battery smallcrush --retest --baseline baseline.json -o crible.xml
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: crible
          path: crible.xml
