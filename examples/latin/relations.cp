-- Where the treebanks name one construction in several ways. The first relation is the one that the rule gives, and
-- the weights choose among all of them. None of this changes which sentences are accepted.

concrete Relations = {
  include "syntax/sentences.cp";

  flags
    -- With a noun or an adjective.
    ranking = "relations : attribute prepositionAndAdjective = amod det nummod nmod acl xcomp";
    ranking = "relations : participleAttribute prepositionAndParticiple = amod acl nmod xcomp";
    ranking = "relations : determiner prepositionAndDeterminer = det amod nummod nmod";
    ranking = "relations : number prepositionAndNumber = nummod amod det";
    ranking = "relations : genitiveModifier prepositionAndGenitive = nmod obl det";
    ranking = "relations : obliqueModifier = nmod obl";
    ranking = "relations : apposition = appos nmod flat amod";
    ranking = "relations : titledName compoundNumber = flat appos nmod nummod";
    ranking = "relations : fullName = flat:name appos nmod";
    ranking = "relations : nounClause = acl ccomp advcl";
    ranking = "relations : adjectiveComplement = xcomp ccomp advcl";
    ranking = "relations : nounComparison = advcl:cmp acl";

    -- With a verb.
    ranking = "relations : genitiveObject ablativeObject innerObject personTaught = obj obl:arg";
    ranking = "relations : object = obj xcomp ccomp";
    ranking = "relations : ablative prepositionalPhrase = obl xcomp advcl";
    ranking = "relations : infinitiveComplement = xcomp ccomp advcl";
    ranking = "relations : reportedStatement = ccomp xcomp";
    ranking = "relations : circumstance = advcl xcomp";
    ranking = "relations : attendantAdjective = advcl:pred xcomp";
    ranking = "relations : objectComplement = xcomp advcl:pred";
    ranking = "relations : freeRelative = acl:relcl ccomp advcl dislocated";
    ranking = "relations : subjectWhClause = csubj nsubj";
    ranking = "relations : subjectInfinitive = csubj ccomp xcomp";
    ranking = "relations : compoundPassive = aux:pass cop";
    ranking = "relations : verbList = conj parataxis";

    -- Small words.
    ranking = "relations : andVerb andNoun = cc discourse advmod";
    ranking = "relations : clauseParticle nounParticle = discourse advmod cc";
    ranking = "relations : verbAdverb = advmod discourse mark cc";
    ranking = "relations : subordinate = mark advmod";
    ranking = "relations : verbFocus nounFocus adverbFocus = advmod:emph cc discourse";

    -- These follow the first word of what they belong to, however deep in it that word is: in verbo autem tuo.
    ranking = "rising : nounQue verbQue adverbQue copulaQue prepositionQue subordinatorQue";
    ranking = "rising : nounParticle clauseParticle";
}
