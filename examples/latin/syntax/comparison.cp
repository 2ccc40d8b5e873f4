-- Comparisons without a verb. One with a verb is an ordinary subordinate clause.
--
-- accept: Fortior est quam frater.
-- accept: Ruit ut leo.

concrete VerblessComparisons = {
  include "verbs.cp";

  lincat Comparison = Phrase;

  oper
    comparing : Phrase -> Subordinator -> Comparison = \standard, mark ->
      if same Scope mark.scope Comparisons and isPlain standard
      then preceding standard mark ** whOf standard ** { length = Long }
      else skip;

  lin
    comparedNoun (head : NP) (mark : Subordinator) : Comparison = comparing head mark;
    comparedAdverb (head : AdvP) (mark : Subordinator) : Comparison = comparing head mark;
    verbComparison (head : VP) (advcl_cmp : Comparison) : VP = extended head advcl_cmp;
    nounComparison (head : NP) (advcl_cmp : Comparison) : NP = head ** modified head advcl_cmp;
    adverbComparison (head : AdvP) (advcl_cmp : Comparison) : AdvP = head ** modified head advcl_cmp;
}
