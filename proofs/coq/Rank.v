(** The rank bound. If a polynomial of low degree, modulo p, tells no from yes, then each set of elements
    has a different sum of polynomials, and there are only p^(number of monomials) sums. *)
From mathcomp Require Import all_ssreflect zify.
From Bpds Require Import Model Trees Storing Counting Growth Pigeonhole Demands Parts.

Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

(** Each term is a product of tables, with its coefficient. *)
Definition evaluate (terms : seq (seq nat * nat)) (m : memory) : nat := sumn [seq term.2 * all m term.1 | term <- terms].

Definition check_rank (decoder : tree) (T degree p : nat) (terms : seq (seq nat * nat)) : bool :=
  [&& 0 < p, all (fun term => (size term.1 <= degree) && all (gtn T) term.1) terms &
      all (fun bits => (p %| evaluate terms (nth false bits)) == ~~ on decoder bits) (strings T)].

Theorem rank n decoder T degree p terms : 0 < n -> below T decoder -> check_rank decoder T degree p terms ->
  claim n decoder degree 1 ([::], [::]).
Proof.
move=> n1 tables /and3P[p1 /allP low /allP tells] g; exists 0, (p * size terms) => X reads label P s s1 whole _; rewrite expn1 in whole.
have zero m : (p %| evaluate terms m) = ~~ answer decoder m.
  have := mem_strings (mkseq m T); rewrite size_mkseq => /tells/eqP; congr (p %| sumn _ = ~~ _).
    by apply/eq_in_map => term /low/andP[_ /allP small]; congr (_ * nat_of_bool _); apply: eq_in_all => i /small ?; rewrite nth_mkseq.
  by apply: answer_agree => i /(allP tables) ?; rewrite nth_mkseq.
have [code codes] := finite_choice (fun=> 0) (fun (term : seq nat * nat) (_ : term \in terms) => labels_code term.1 whole).
pose term (k : 'I_(size terms)) := nth ([::], 0) terms k.
pose sum_of (V : {set X}) := [ffun j : 'I_(size terms) * 'I_(s ^ degree) => Ordinal (ltn_pmod #|[set x in V | code (term j.1) x == j.2]| p1)].
pose present S k c := [exists x in P, (code (term k) x == c) && all (reads S x) (term k).1].
have total (V S : {set X}) : V \subset P ->
    \sum_(x in V) evaluate terms (reads S x) = \sum_k \sum_(c < s ^ degree) (term k).2 * present S k c * sum_of V (k, c) %[mod p].
  move/subsetP => sub; under eq_bigr do rewrite /evaluate sumnE big_map (big_nth ([::], 0)) big_mkord.
  have termwise (I : finType) (F G : I -> nat) : (forall i, F i = G i %[mod p]) -> \sum_i F i = \sum_i G i %[mod p].
    by move=> E; rewrite -modn_summ (eq_bigr _ (fun i _ => E i)) modn_summ.
  rewrite exchange_big; apply: (termwise) => k; rewrite -/(term k).
  rewrite [RHS](termwise _ _ (fun c : 'I_(s ^ degree) => \sum_(x in V) if code (term k) x == c :> nat then (term k).2 * present S k c * 1 else 0)); last first.
    by move=> c; rewrite ffunE modnMmr -sum1dep_card big_distrr big_mkcondr.
  rewrite exchange_big; congr (_ %% p); apply: eq_bigr => x /sub hx; rewrite -big_mkcond /=.
  have listed : term k \in terms by apply: mem_nth.
  have [/(_ x hx) small same] := codes _ listed; have /andP[/(leq_pexp2l s1)/(leq_trans small) fits _] := low _ listed.
  rewrite (big_pred1 (Ordinal fits)) ?muln1 => [|c]; last exact: eq_sym.
  congr (_ * nat_of_bool _); apply/idP/exists_inP => [ones|[y hy /andP[/eqP/same/eq_in_map E]]]; first by exists x; rewrite ?eqxx.
  by rewrite (@eq_in_all _ _ (reads S x)) // => t /E; move=> /(_ hy hx); apply: (coherent whole).
have : #|powerset P| <= #|{: {ffun 'I_(size terms) * 'I_(s ^ degree) -> 'I_p}}|.
  apply: (@leq_card_in _ _ sum_of) => V V' /[!inE] sub sub' E; apply/setP => y.
  have alone (A : {set X}) : A \subset P -> (p %| \sum_(x in A) evaluate terms (reads [set y] x)) = (y \notin A).
    move/subsetP => inP; rewrite (bigID (pred1 y)) /= dvdn_addl; last first.
      by apply: dvdn_sum => x /andP[/inP hx other]; rewrite zero (decodes whole) ?cards1 ?inE.
    rewrite big_mkcondl big_pred1_eq; case: ifP => [/inP hy|_]; rewrite ?dvdn0 //.
    by rewrite zero (decodes whole) ?cards1 ?inE ?eqxx.
  by apply: negb_inj; rewrite -!alone // /dvdn !total // E.
rewrite card_powerset card_ffun card_prod !card_ord => /leq_trans/(_ (leq_base _ (ltnW (ltn_expl p (isT : 1 < 2))))).
by rewrite -expnM leq_exp2l // mulnA.
Qed.
