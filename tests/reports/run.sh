#!/usr/bin/env bash
# Opens a grid's page in headless Chromium, and compiles its LaTeX table and some TikZ pictures.
# usage: tests/reports/run.sh   (after ./run --tests; leaves screenshots in build/reports)
set -euo pipefail
cd "$(dirname "$0")/../.."
./run --install chromium texlive-latex-base texlive-pictures poppler-utils
PATH=$PWD/build:$PATH
rm -rf build/reports
mkdir build/reports
cd build/reports

bpds grid -U 5..12 -n 2 -s 4..8 -q 2 --both --out table >/dev/null
bpds grid -U 8,12,40 -n 2 -s 8 -q 3 --timeout 0.2 --out table >/dev/null 2>&1 || [[ $? == 3 ]]
bpds report table -o page.html
bpds report table -o table.tex
rm -r table

browse() {
  local flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync "--user-data-dir=$PWD/profile" "--window-size=1100,1300")
  ((EUID != 0)) || flags+=(--no-sandbox)
  timeout 120 chromium "${flags[@]}" "$@" 2>/dev/null
}

# A copy of the page clicks every square, and writes down what the browser then shows.
cat page.html - >probed.html <<'PROBE'
<script>
const all = (selector) => [...document.querySelectorAll(selector)];
const shown = (element) => element !== null && element.getBoundingClientRect().width > 0;
const opened = all(".heat a").filter((link) => {
  link.click();
  const sections = all(".evidence").filter(shown);
  const part = link.parentElement.className === "exists" ? "svg" : "pre";
  return sections.length === 1 && shown(sections[0].querySelector(part));
});
const colours = new Set(all(".heat td[title]").map((cell) => getComputedStyle(cell).backgroundColor));
const [left, right] = all(".heat").map((table) => table.getBoundingClientRect());
document.title = `opened ${opened.length}, colours ${colours.size}, plots ${all(".plot").filter(shown).length}, ` +
  `beside ${left.top === right.top && left.right < right.left}, outside ${all("[src], link, a:not([href^='#'])").length}`;
</script>
PROBE
browse --dump-dom "file://$PWD/probed.html" | grep -o '<title>opened.*</title>' | tee probe.txt
grep -q 'opened 82, colours 3, plots 2, beside true, outside 0' probe.txt
browse "--screenshot=$PWD/page.png" "file://$PWD/page.html" >/dev/null
browse "--screenshot=$PWD/scheme.png" "file://$PWD/page.html#exists-adaptive-U9-n2-s8-q2" >/dev/null

printf '%s\n' '\documentclass{article}\begin{document}\input{table}The end.\end{document}' >paper.tex
for name in table paper; do
  pdflatex -halt-on-error -interaction=batchmode "$name.tex" >/dev/null
  pdftotext -layout "$name.pdf"
  grep -Eq 'adaptive +2 +2 +9 +no +no +no +no +yes' "$name.txt"
done
grep -q 'The end' paper.txt

# Each picture must fit the page of an article, alone and within a paper.
bpds show cube.bpds -o edges.tex
bpds show cube.bpds -n 4 --counterexample -o conflict.tex
bpds show two-probe-blocks.bpds --view both -o trees.tex
printf '%s\n' '\documentclass{article}\usepackage{tikz}\begin{document}\input{edges}\par\input{conflict}\par\input{trees}\end{document}' >figures.tex
for name in edges conflict trees figures; do
  pdflatex -halt-on-error -interaction=batchmode "$name.tex" >/dev/null
  if grep Overfull "$name.log"; then exit 1; fi
done
bpds show cube.bpds -o cube.pdf
pdftotext cube.pdf - | grep -F 'Upright[3, 3]' >/dev/null

# The band of certified intervals, as PDF and through pgfplots.
bpds report ../../proofs/band -o band.pdf
bpds report ../../proofs/band --format pgfplots -o plots.tex
pdflatex -halt-on-error -interaction=batchmode plots.tex >/dev/null
if grep Overfull plots.log; then exit 1; fi
for name in band plots; do pdftotext "$name.pdf" - | grep -F 'n = 4, q = 3' >/dev/null; done

# The cube's case analysis fits a page.
bpds check cube.bpds --for-all k --certificate cube >/dev/null
bpds show cube/ -o cases.tex
printf '%s\n' '\documentclass{article}\begin{document}\input{cases}\end{document}' >proof.tex
for name in cases proof; do
  pdflatex -halt-on-error -interaction=batchmode "$name.tex" >/dev/null
  pdfinfo "$name.pdf" | grep -E '^Pages: +1$'
done

# The proof of 2/3 for three members fits two pages, with its pictures.
bpds discover --lower-bound -n 3 -q 2 --adaptive --certificate bound >/dev/null 2>&1
bpds show bound -o bound.tex
pdflatex -halt-on-error -interaction=batchmode bound.tex >/dev/null
if grep Overfull bound.log; then exit 1; fi
pdfinfo bound.pdf | grep -E '^Pages: +[12]$'

# Names may have any characters.
mkdir odd
printf '%s\n' 'param k = 2' 'universe [k, k]' 'capacity 1' 'probes 2 nonadaptive' 'table row_a_1[k], B[k]' \
  'query (x, y): row_a_1[x] and B[y]' >'odd/a_b|c<d>--e&f%g#h^i~j\k{l}α列é.bpds'
bpds report odd -o odd-table.tex
bpds show odd/*.bpds -o odd-picture.tex
sed -i 's/"size": *"a"/"size": "number_of_rows"/' cube/scheme.json
bpds show cube/ -o odd-cases.tex
for name in odd-table odd-picture odd-cases; do
  pdflatex -halt-on-error -interaction=batchmode "$name.tex" >/dev/null
done
pdftotext odd-table.pdf - | grep -F '|c<d>--e&f%g#h' >/dev/null
