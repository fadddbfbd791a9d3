# Bash completion for bpds.
_bpds() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} flags='' words='' formats=''
  case ${COMP_WORDS[1]} in
    solve) flags='--help -U -m --universe -n --capacity -s --space -q -t --probes --adaptive --nonadaptive --non-adaptive --decoders --error --errors --count --certificate --given --checkpoint --stream-check --timeout --memory -v --verbose --engine --threads --seed --disable --encoding --json --sat-exit-codes' words='' formats='' ;;
    discover) flags='--help -n --capacity -q -t --probes --adaptive --nonadaptive --non-adaptive --decoders --dimension --directions --parts -o --output --certificate --checkpoint --timeout --memory -v --verbose --threads --seed --json' words='' formats='' ;;
    check) flags='--help -n --capacity --transpose --set --for-all --smt --all-counterexamples --largest-n --method --compare --certificate --checkpoint --cnf --lrat --json --timeout --memory -v --verbose --engine --threads --seed --disable --encoding' words='' formats='' ;;
    complete) flags='--help --set -o --output --seed --json --timeout --memory -v --verbose' words='' formats='' ;;
    construct) flags='--help --list -U -m --universe -n --capacity -s --space -q --probes --set --error --seed --check --certificate --json --timeout --memory -v --verbose' words='bit-vector sorted-table fks polynomial expander-greedy expander-matching majority fks-blocks augmented-partition square-root ranked-blocks two-probe-blocks superblocks superblocks-k superblocks-tuned block-tree block-tree-tuned block-tree-log block-tree-nonadaptive cube girth-bipartite girth-plane girth-cage five-digits majority-shifts witness-code linear linear-adaptive polynomial-random one-probe-expander one-probe-design several-probes one-probe-polynomial ' formats='' ;;
    store) flags='--help -U -m --universe -n --capacity -s --space -q --probes --set --error --seed --json --timeout --memory -v --verbose' words='bit-vector sorted-table fks polynomial expander-greedy expander-matching majority fks-blocks augmented-partition square-root ranked-blocks two-probe-blocks superblocks superblocks-k superblocks-tuned block-tree block-tree-tuned block-tree-log block-tree-nonadaptive cube girth-bipartite girth-plane girth-cage five-digits majority-shifts witness-code linear linear-adaptive polynomial-random one-probe-expander one-probe-design several-probes one-probe-polynomial ' formats='' ;;
    query) flags='--help -U -m --universe -n --capacity -s --space -q --probes --set --error --seed --stored --bits --json --timeout --memory -v --verbose' words='bit-vector sorted-table fks polynomial expander-greedy expander-matching majority fks-blocks augmented-partition square-root ranked-blocks two-probe-blocks superblocks superblocks-k superblocks-tuned block-tree block-tree-tuned block-tree-log block-tree-nonadaptive cube girth-bipartite girth-plane girth-cage five-digits majority-shifts witness-code linear linear-adaptive polynomial-random one-probe-expander one-probe-design several-probes one-probe-polynomial ' formats='' ;;
    show) flags='--help -U -m --universe -n --capacity -s --space -q --probes --set --error --seed --format --view --counterexample --element -o --output --timeout --memory -v --verbose' words='bit-vector sorted-table fks polynomial expander-greedy expander-matching majority fks-blocks augmented-partition square-root ranked-blocks two-probe-blocks superblocks superblocks-k superblocks-tuned block-tree block-tree-tuned block-tree-log block-tree-nonadaptive cube girth-bipartite girth-plane girth-cage five-digits majority-shifts witness-code linear linear-adaptive polynomial-random one-probe-expander one-probe-design several-probes one-probe-polynomial ' formats='text dot svg pdf png tikz latex bpds matrix ' ;;
    bounds) flags='--help -U -m --universe -n --capacity -q -t --probes --adaptive --nonadaptive --non-adaptive --table --json --error --errors' words='' formats='' ;;
    prove) flags='--help --all --list --widen --stronger --certificate --json --timeout --memory -v --verbose --threads --seed' words='one-probe two-probes two-probes-all-sizes rrr-2-all-sizes cube-all-sizes adaptivity-saves counting buhrman-6 blue-3.1 blue-3.1-as-printed blue-8.3 blue-8.5 blue-8.6 blue-8.6-step blue-5.9 blue-5.11 blue-6.6 blue-6.9 blue-9.1 blue-9.3 blue-9.4 blue-9.7 rrr-5 rrr-6 rrr-6-as-printed rrr-restrictions rrr-r2-as-printed kopparty-families kopparty-9 kopparty-10 kopparty-11 buhrman-11 buhrman-3.6 buhrman-3.9 buhrman-4.2 buhrman-4.3 ' formats='' ;;
    grid) flags='--help -U -m --universe -n --capacity -s --space -q -t --probes --adaptive --nonadaptive --non-adaptive --decoders --both --timeout --memory --given -v --verbose --engine --threads --seed --disable --encoding --out --total-timeout --json' words='' formats='' ;;
    report) flags='--help --format -o --output --json --export -U -m --universe -n --capacity -s --space -q -t --probes' words='' formats='table csv jsonl markdown latex html svg ' ;;
    split) flags='--help --jobs --out --check --discover --dimension --directions --parts -U -m --universe -n --capacity -s --space -q -t --probes --adaptive --nonadaptive --non-adaptive --decoders --both --timeout --memory --given -v --verbose --engine --threads --seed --disable --encoding --json' words='' formats='' ;;
    work) flags='--help --threads --json --timeout --memory -v --verbose' words='' formats='' ;;
    merge) flags='--help --certificate --out --no-check -o --output --threads --json --sat-exit-codes --timeout --memory -v --verbose' words='' formats='' ;;
    encode) flags='--help -U -m --universe -n --capacity -s --space -q -t --probes --adaptive --nonadaptive --non-adaptive --decoders --format --plain --assume --disable --encoding -o --output' words='' formats='dimacs smt2 qdimacs ' ;;
    decode) flags='--help -U -m --universe -n --capacity -s --space -q -t --probes --adaptive --nonadaptive --non-adaptive --decoders --format --plain --assume --disable --encoding --certificate --json' words='' formats='dimacs smt2 qdimacs ' ;;
  esac
  case $previous in
    --engine) words='auto search symmetric cms cadical z3' ;;
    --decoders) words='any and xor majority threshold three-table' ;;
    --errors) words='both false-positives false-negatives' ;;
    --disable) words='empty-zeros ordered-probes double-lex lazy-sets orbits flips isomorphs pinned-bits simd degree restriction dimension meshulam divisibility one-element conjunctions constructions idle-slots tree-order room memory-table lemma-clauses cubes rotations native-xor weights bollobas theta ' ;;
    --format) words=$formats ;;
    -*) words='' ;;
  esac
  [[ $current == -* ]] && words=$flags
  ((COMP_CWORD == 1)) && words='solve discover check complete construct store query show bounds prove grid report split work merge encode decode --help --version'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _bpds bpds
