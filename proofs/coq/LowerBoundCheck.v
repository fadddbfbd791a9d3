(** The check of a lower bound on an exponent. It shows U = O(s^(u/b)) by splitting on a bit some
    times, and then by having no probe left, by the link, or by a proof for each decoder. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Statements Trees Storing Monotonicity Counting.
From Bpds Require Import Growth Parts Claims Rules Rank NormalForm Splitting Link.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

(** A claim with its proof, or an earlier claim under a symmetry of the decoder. *)
Inductive argument := Proved (H : hypotheses) (proof : steps) | Renamed (claim : nat) (r : renaming).
Inductive reason := ByRank (p : nat) (terms : seq (seq nat * nat)) | ByClaims (arguments : seq argument).
Record decoder_proof := DecoderProof { decoder_of : tree; power : nat * nat; reason_of : reason }.
Inductive ending := ByNoProbe | ByLinks | ByDecoders (proofs : seq decoder_proof).

Definition no_hypothesis : hypotheses := ([::], [::]).

Definition is_symmetry (d : tree) (T : nat) (r : renaming) : bool :=
  all (fun t => (new_table r t).1 < T) (iota 0 T) && (truth_table T (answer d) == truth_table T (answer d \o renamed_bits r)).

Lemma is_symmetryP d T r m : below T d -> is_symmetry d T r -> answer d m = answer d (renamed_bits r m).
Proof.
move=> /allP low /andP[/allP inside /eqP/eq_in_map/(_ (mkseq m T))]; rewrite -{2}(size_mkseq m T) => /(_ (mem_strings _)) /=.
by congr (_ = _); apply: answer_agree => t /low hi; rewrite /renamed_bits nth_mkseq // inside // in_universe.
Qed.

Fixpoint check_claims (n : nat) (d : tree) (T a b : nat) (known : seq hypotheses) (l : seq argument) : bool :=
  match l with
  | [::] => no_hypothesis \in known
  | Proved H proof :: rest => check_claim n d T a b H known proof && check_claims n d T a b (rcons known H) rest
  | Renamed i r :: rest =>
    [&& i < size known, is_symmetry d T r & check_claims n d T a b (rcons known (renamed r (nth no_hypothesis known i))) rest]
  end.

Theorem check_claims_sound n d T a b l : 0 < n -> 0 < b -> b <= a -> below T d -> check_claims n d T a b [::] l -> claim n d a b no_hypothesis.
Proof.
move=> n1 b1 ba low; have : forall H, H \in [::] -> claim n d a b H by [].
elim: l [::] => [|[H proof|i r] rest IH] known earlier; cbn [check_claims]; first exact: earlier.
  case/andP => /(check_claim_sound n1 b1 ba low earlier) new; apply: IH => H'.
  by rewrite mem_rcons => /predU1P[->|/earlier].
case/and3P => /(mem_nth no_hypothesis)/earlier old same; apply: IH => H'; rewrite mem_rcons => /predU1P[->|/earlier //].
by apply: renamed_claim old => m; apply: is_symmetryP same.
Qed.

Definition check_decoder (n T u b : nat) (proof : decoder_proof) : bool :=
  let: DecoderProof d (u', b') why := proof in
  [&& below T d, 0 < b', u' * b <= u * b' &
      match why with
      | ByRank p terms => (b' == 1) && check_rank d T u' p terms
      | ByClaims l => (b' <= u') && check_claims n d T u' b' [::] l
      end].

Lemma decoders_bounded n T u b proofs : 0 < n -> all (check_decoder n T u b) proofs ->
  forall k, k < size (map decoder_of proofs) -> is_bounded n u b (nth no_tree (map decoder_of proofs) k).
Proof.
move=> n1; elim: proofs => //= -[d [u' b'] why] rest IH /andP[/and4P[low b1 order ok] /IH later] [_|//] /=.
apply/(grows_faster b1 order)/claim_bounds; case: why ok => [p terms /andP[/eqP->]|l /andP[ba]]; first exact: rank.
exact: check_claims_sound.
Qed.

(** There is a proof for each of these decoders on T tables, or for a renaming of it. *)
Definition covers (T : nat) (proofs : seq decoder_proof) (wanted : seq tree) : bool :=
  let listed := tables_of T (map decoder_of proofs) in all (fun w => below T w && lookup listed (truth_table T (answer w))) wanted.

Lemma by_forms (R : nat -> nat -> Prop) n T u b proofs : 0 < n -> 0 < b -> all (check_decoder n T u b) proofs ->
  (forall s U, R s U -> exists query, (forall x, x < U -> in_some_form s (map decoder_of proofs) (query x)) /\ stores n query (iota 0 U)) ->
  grows R u b.
Proof. by move=> n1 b1 /(decoders_bounded n1)/(normal_form b1)[K bound] forms; exists K => t s U t1 small /forms; apply: bound. Qed.

Theorem link_exponent n k : 2 <= n -> grows (fun s U => solvable false U n s k.+2) k.+1 1.
Proof.
move=> n2; pose m := 2 ^ k; exists ((m + most_labels m + m) * k.+2 ^ k.+1) => t s U t1; rewrite expn1 -mulnA -expnMn => small sol.
have room : k.+2 <= k.+2 * t by rewrite leq_pmulr.
have /(link n2 room) : solvable false U n (k.+2 * t) k.+2.
  by apply: monotonicity sol; rewrite ?geq_minl // (leq_trans small) // leq_pmull.
move: (k.+2 * t) room => z room /(leq_trans (leq_pmulr _ _))/leq_trans; apply; first by rewrite bin_gt0 ltnW.
rewrite expnSr mulnCA leq_mul //; last by rewrite -/m; move: (m) (most_labels m) room; clear; nia.
by elim: (k) => [|j IH]; rewrite ?bin0 // (leq_trans (leq_pmull _ (ltn0Sn j))) // mul_bin_left expnS leq_mul ?leq_subr.
Qed.

Fixpoint check_growth (a : bool) (n q u b splits : nat) (how : ending) : bool :=
  if splits is k.+1 then [&& 0 < q, b <= u & check_growth a (uphalf n) q.-1 (u - b) b k how]
  else match how with
  | ByNoProbe => q == 0
  | ByLinks => [&& ~~ a, 2 <= n, 2 <= q & q.-1 * b <= u]
  | ByDecoders proofs =>
    if a then [&& 0 < q, covers (2 ^ q - 1) proofs [:: full_tree q.-1 0] & all (check_decoder n (2 ^ q - 1) u b) proofs]
    else is_full (2 ^ q) (tables_of q (map decoder_of proofs)) && all (check_decoder n q u b) proofs
  end.

Lemma check_growth_sound a n q u b splits how : 0 < n -> 0 < b -> check_growth a n q u b splits how -> grows (fun s U => solvable a U n s q) u b.
Proof.
move=> + b1; elim: splits n q u => [|k IH] n q u n1; cbn [check_growth]; last first.
  by case: q => // q /and3P[_ /subnK {2}<- /IH less]; apply/splitting_exponent/less => //; case: (n) n1.
case: how => [/eqP->||proofs].
- by exists 0 => t s [//|U] _ _ /(no_query (ltn0Sn _) n1); rewrite min0n.
- by case: a q => [//|] [|[|k]] /and4P[] // _ /(link_exponent k) + _ order; apply: grows_faster; rewrite ?muln1.
case: a => [/and3P[q1 /andP[/andP[low listed] _]]|/andP[full]] /(by_forms n1 b1); apply => s U [query [fit st]]; exists query; split => // x /fit.
  by rewrite -{1}(prednK q1) => /adaptive_form; apply: listed_form listed.
by case/nonadaptive_form => w low; apply: (listed_form low); apply: is_fullP; rewrite size_map size_strings.
Qed.

Lemma grows_needs (R : nat -> nat -> Prop) i j : 0 < i -> (forall U, R U 0 -> U = 0) -> grows (fun s U => R U s) j i -> needs_space R i j.
Proof. by move=> i1 none /(grows_power i1)[C bound]; exists C => U [/none->|s /bound]; [rewrite exp0n | apply]. Qed.

Lemma no_space a U n q : 0 < n -> solvable a U n 0 q -> U = 0.
Proof. by case: U => // U /(no_query (ltn0Sn U))/[apply]; rewrite minn0. Qed.

Definition check_lower_bound (a : bool) (n q i j splits : nat) (how : ending) : bool := [&& 0 < n, 0 < i & check_growth a n q j i splits how].

Theorem check_lower_bound_sound a n q i j splits how : check_lower_bound a n q i j splits how -> has_exponent_at_least a n q i j.
Proof. by case/and3P => n1 i1 /(check_growth_sound n1 i1); apply: grows_needs => // U; apply: no_space. Qed.

(** For the class of one truth table, whose T inputs the tree d reads. *)
Definition check_decoder_bound (d : tree) (T n i j : nat) (proofs : seq decoder_proof) : bool :=
  [&& 0 < n, 0 < i, covers T proofs [:: d; negation d] & all (check_decoder n T j i) proofs].

Theorem check_decoder_bound_sound d T n i j proofs : check_decoder_bound d T n i j proofs -> needs_space (fun U s => solvable_with d U n s) i j.
Proof.
case/and4P => n1 i1 /and3P[/andP[low listed] /andP[low' listed'] _] /(by_forms n1 i1) bound; apply: grows_needs => //.
  by case=> // U [query [/(_ 0 isT)[address [? [? [/(_ 0)]]]]]].
apply: bound => s U [query [each st]]; exists query; split => // x /each/applied_form[]; first exact: listed_form listed.
exact: listed_form listed'.
Qed.
