(** The named schemes that read fixed bits: numbered sets, conjunctions, polynomials and the witness code. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Counting Dimension Pigeonhole Tables.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

Theorem empty_set a U s q : solvable a U 0 s q.
Proof.
exists (fun=> Answer false); split => [x _|S]; first by case: a.
by rewrite leqNgt -has_count => /hasPn none; exists xpred0 => x /none/negbTE.
Qed.

Theorem numbered_sets a U n k : fewer U n.+1 <= 2 ^ k -> solvable a U n k k.
Proof.
move=> few; pose code (S : small U n) (i : 'I_k) := digit (enum_rank S) i.
apply: (@finite_scheme [finType of 'I_k] [finType of 'I_U] (fun x u => [exists S : small U n, (x \in val S) && [forall i, u i == code S i]])); rewrite ?card_ord //.
  move=> x; apply: (@reads_set _ _ _ setT) => [|u v same]; first by rewrite cardsT card_ord.
  by apply: eq_existsb => S; congr andb; apply: eq_forallb => i; rewrite same.
move=> S fits; exists (code (exist _ S fits)) => x; apply/existsP/idP => [[V /andP[+ /forallP same]]|member]; last first.
  by exists (exist _ S fits); rewrite member; apply/forallP.
have low (W : small U n) : enum_rank W < 2 ^ k by rewrite (leq_trans _ few) // -card_small.
suff -> : V = exist _ S fits by [].
apply/enum_rank_inj/ord_inj; rewrite -(number_digits (low V)) -[RHS](number_digits (low _)); congr number.
by apply/eq_in_map => i; rewrite mem_iota => /andP[_ hi]; apply/esym/eqP/(same (Ordinal hi)).
Qed.

(** Each element sets its k bits and asks for them. No n others cover them, if any two share at most d. *)
Lemma design_scheme (B X : finType) (own : X -> {set B}) k d a U n s : U <= #|X| -> #|B| <= s -> n * d < k ->
  (forall x, #|own x| = k) -> (forall x y, x != y -> #|own x :&: own y| <= d) -> solvable a U n s k.
Proof.
move=> many room sparse sizes apart; apply: (@finite_scheme B X (fun x u => [forall b in own x, u b])) => // [x|S few].
  by apply: (@reads_set _ _ _ (own x)); rewrite ?sizes // => u v same; apply: eq_forallb_in.
exists (mem (\bigcup_(y in S) own y)) => x; apply/forall_inP/idP => [covered|member b hb]; last by apply/bigcupP; exists x.
apply: contraLR sparse => outside; rewrite -leqNgt -(sizes x) (leq_trans _ (leq_mul few (leqnn d))) // -sum_nat_const.
apply: (@leq_trans #|\bigcup_(y in S) (own x :&: own y)|).
  by apply: card_le => b /[dup] /covered/bigcupP[y hy ?] ?; apply/bigcupP; exists y => //; apply/setIP.
elim/big_rec2: _ => [|y j A hy le]; rewrite ?cards0 // (leq_trans (leq_card_setU _ _)) // leq_add // apart //.
by apply: contraNneq outside => ->.
Qed.

Theorem conjunctions_scheme a U s k : 0 < k -> U <= 'C(s, k) -> solvable a U 1 s k.
Proof.
move=> k1 many; apply: (@design_scheme _ [finType of {A : {set 'I_s} | #|A| == k}] val k k.-1); rewrite ?card_ord ?mul1n ?prednK //.
- by rewrite card_sig -cardsE card_draws card_ord.
- by move=> x; apply/eqP/(valP x).
move=> [A /= hA] [B /= hB]; apply: contraR; rewrite -ltnNge prednK // => large; rewrite -val_eqE /= eqEcard (eqP hA) (eqP hB) leqnn andbT.
by apply/setIidPl/eqP; rewrite eqEcard subsetIl (eqP hA).
Qed.

Definition value_at (x : nat) (coefficients : seq nat) : nat := foldr (fun c rest => c + x * rest) 0 coefficients.

(** A polynomial with as many roots as coefficients is 0, if the differences of the roots can be inverted. *)
Lemma few_roots p (roots c : seq nat) : pairwise (fun x y => (x <= y) && coprime p (y - x)) roots ->
  all (fun x => p %| value_at x c) roots -> size c <= size roots -> all (dvdn p) c.
Proof.
elim: roots c => [[]|r roots IH [|c0 c]] //= /andP[/allP apart others] /andP[root /allP later] few.
pose fix quotient l := if l is _ :: rest then value_at r l :: quotient rest else [::].
have divides x l : r <= x -> x * value_at x l = r * value_at r l + (x - r) * value_at x (quotient l).
  by move/subnKC<-; rewrite addKn; move: (x - r) => e; elim: l => [|c1 l] /=; [clear; lia | move=> ->; clear; nia].
have : all (dvdn p) (quotient c).
  apply: IH => //; last by rewrite (_ : size _ = size c) //; elim: (c) => //= _ l ->.
  by apply/allP => x /[dup] /apart/andP[le invertible] /later; rewrite divides // addnA dvdn_addr // Gauss_dvdr.
elim: c c0 root {later few} => [|c1 c IH'] c0 /=; first by rewrite muln0 addn0 => ->.
by move=> + /andP[rest /(IH' _ rest)->]; rewrite dvdn_addl ?dvdn_mull // => ->.
Qed.

(** It is enough that p has no factor below k. That holds for a prime from k on. *)
Theorem polynomials_scheme a U n p k d : 0 < p -> (forall e, 0 < e < k -> coprime p e) -> U <= p ^ d.+1 -> n * d < k -> solvable a U n (k * p) k.
Proof.
move=> p1 invertible many sparse; pose point (f : d.+1.-tuple 'I_p) (x : 'I_k) := (x, Ordinal (ltn_pmod (value_at x (map val f)) p1)).
apply: (@design_scheme _ [finType of d.+1.-tuple 'I_p] (fun f => point f @: setT) k d); rewrite ?card_tuple ?card_prod ?card_ord //.
  by move=> f; rewrite card_imset ?cardsT ?card_ord // => x y [].
move=> f g; apply: contraR; rewrite -ltnNge => shared; pose agree x := value_at x (map val f) == value_at x (map val g) %[mod p].
pose difference := [seq val c.1 + p.-1 * val c.2 | c <- zip f g].
have zero x y : (p %| x + p.-1 * y) = (x == y %[mod p]).
  by rewrite /dvdn -[X in _ == X](mod0n p) -(eqn_modDr y) -addnA -mulSnr prednK // addnC mulnC modnMDl.
have equal_sizes : size f = size g by rewrite !size_tuple.
suff : all (dvdn p) difference.
  rewrite -val_eqE /= /difference; elim: (tval f) (tval g) equal_sizes => [|x l IH] [|y l'] //= [/IH {}IH] /andP[+ /IH].
  by rewrite zero !modn_small // eqseq_cons -val_eqE => /= ->.
apply: (@few_roots p (filter agree (iota 0 k))).
- apply/pairwise_filter/(pairwiseP 0) => x y; rewrite !inE size_iota => hx hy lt; rewrite !nth_iota // (ltnW lt) invertible //.
  by move: hy lt; clear; lia.
- apply/allP => x; rewrite mem_filter /agree -zero => /andP[+ _]; congr (p %| _); rewrite /difference.
  by elim: (tval f) (tval g) equal_sizes => [|c l IH] [|c' l'] //=; [rewrite muln0 | case=> /IH/= <-; move: (value_at _ _) (value_at _ _) (p.-1) (nat_of_ord c) (nat_of_ord c'); clear; lia].
rewrite size_map size_zip !size_tuple minnn (leq_trans shared) // cardE -(size_map (val \o fst)) uniq_leq_size //.
  by rewrite map_inj_in_uniq ?enum_uniq // => ? ? /[!mem_enum] /setIP[/imsetP[x _ ->] _] /setIP[/imsetP[y _ ->] _] /val_inj/= ->.
move=> _ /mapP[_ /[!mem_enum] /setIP[/imsetP[x _ ->] /imsetP[y _ [<- E]]] ->].
by rewrite mem_filter mem_iota /agree /= E eqxx ltn_ord.
Qed.

(** A word has w + 1 ones or w + 1 zeros among 2w + 1 bits, and any e bits more. *)
Theorem witness_code a U w e : U < 2 * 'C(w + w.+1, w.+1) * 2 ^ e -> solvable a U 1 (w + w.+1 + e) (w.+1 + e).
Proof.
pose B := [finType of 'I_(w + w.+1) + 'I_e]; pose Word := [finType of bool * {A : {set 'I_(w + w.+1)} | #|A| == w.+1} * {ffun 'I_e -> bool}].
have -> : 2 * 'C(w + w.+1, w.+1) * 2 ^ e = #|Word| by rewrite !card_prod card_ffun card_bool card_sig -cardsE card_draws !card_ord.
move=> many; have /card_gt0P[none _] : 0 < #|Word| by apply: leq_trans many.
pose word (c : Word) (b : B) := match b with inl i => (i \in val c.1.2) == c.1.1 | inr i => c.2 i end.
pose witness (c : Word) : {set B} := inl @: val c.1.2 :|: inr @: setT.
have singles c c' : [forall b in witness c, word c' b == word c b] = (c == c').
  apply/forall_inP/eqP => [same|-> //]; case: c c' same => [[b [A hA]] f] [[b' [A' hA']] f'] same.
  have -> : f' = f by apply/ffunP => i; apply/eqP/(same (inr i)); rewrite inE (imset_f inr) ?orbT.
  have inA i : i \in A -> (i \in A') = (b == b').
    by move=> hi; move: (same (inl i)); rewrite inE imset_f //= hi => /(_ isT); case: (i \in A') (b) (b') => [] [] [].
  have [E|ne] := eqVneq b b'.
    by congr (_, _, _) => //; apply/eqP; rewrite -val_eqE eqEcard /= (eqP hA) (eqP hA') leqnn andbT; apply/subsetP => i /inA->; rewrite E.
  have : #|A| <= #|~: A'| by apply: card_le => i /inA; rewrite inE (negbTE ne) => ->.
  by rewrite (cardsCs (~: A')) setCK card_ord (eqP hA) (eqP hA') addnK ltnn.
apply: (@finite_scheme B [finType of {c | c != none}] (fun c u => [forall b in witness (val c), u b == word (val c) b])).
- by rewrite card_sig (@eq_card _ _ (predC1 none)) // cardC1 -ltnS (leq_trans many) // leqSpred.
- by rewrite card_sum !card_ord.
- move=> c; apply: (@reads_set _ _ _ (witness (val c))) => [|u v same]; last by apply: eq_forallb_in => b /same->.
  by rewrite (leq_trans (leq_card_setU _ _)) // leq_add // (leq_trans (leq_imset_card _ _)) // ?(eqP (valP (val c).1.2)) ?cardsT ?card_ord.
move=> S /card_le1_eqP one; case: (set_0Vmem S) => [->|[c hc]]; [exists (word none) | exists (word (val c))] => x; rewrite singles.
  by rewrite inE (negbTE (valP x)).
by rewrite val_eqE; apply/eqP/idP => [->|/one] //; move/(_ c hc).
Qed.
