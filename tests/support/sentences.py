"""Sentences drawn at random from Assist's templates."""

from random import Random

from hassil import Intents
from hassil.expression import (
    Alternative,
    ListReference,
    Permutation,
    RuleReference,
    TextChunk,
)
from hassil.intents import RangeSlotList, TextSlotList


class Speaker:
    """Says what some intents understand, in a home with these names."""

    def __init__(self, intents: Intents, names: dict[str, TextSlotList], seed: int):
        self._intents = intents
        self._rules, self._lists = intents.expansion_rules, intents.slot_lists | names
        self._chance = Random(seed)

    def sentence(self, intent: str) -> str:
        block = self._chance.choice(self._intents.intents[intent].data)
        self._rules |= block.expansion_rules
        self._lists |= block.slot_lists
        return self.say(self._chance.choice(block.sentences).expression)

    def say(self, expression) -> str:
        return " ".join(self._words(expression).split())

    def _words(self, node) -> str:
        chance = self._chance
        if isinstance(node, TextChunk):
            return node.original_text
        if isinstance(node, RuleReference):
            return self._words(self._rules[node.rule_name].expression)
        if isinstance(node, ListReference):
            values = self._lists.get(node.list_name)
            if isinstance(values, TextSlotList):
                return self._words(chance.choice(values.values).text_in)
            return str(values.stop) if isinstance(values, RangeSlotList) else "5"
        if isinstance(node, Alternative):
            return self._words(chance.choice(node.items))
        if isinstance(node, Permutation):
            return " ".join(
                map(self._words, chance.sample(node.items, len(node.items)))
            )
        return "".join(map(self._words, node.items))
