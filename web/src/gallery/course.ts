// The order in which a course would meet the examples, by the names of their files.

const TOPICS: [topic: string, names: string[]][] = [
  ["Time", ["first-model", "trains-and-tunnel"]],
  ["Knowledge", ["robots-and-carriage", "bit-transmission", "prisoners"]],
  ["Groups", ["muddy-children", "coordinated-attack", "dining-cryptographers"]],
  ["Memory", ["harbour-lamp", "sum-and-product"]],
  ["Obligation", ["faulty-receiver", "cheating-cryptographer", "software-contract"]],
  ["Strategy", ["tic-tac-toe", "tian-ji", "shell-game", "card-game"]],
  ["Equilibria", ["matching-pennies", "prisoners-dilemma", "dividing-a-cake"]],
  ["Scale", ["number-transmission", "poker", "blackjack"]],
];

export interface Chapter<Item> {
  topic: string;
  examples: Item[];
}

/** An example that is not listed comes at the end, and a listed one that is missing is passed over. */
export function inCourseOrder<Item extends { name: string }>(examples: readonly Item[]): Chapter<Item>[] {
  const listed = TOPICS.map(([topic, names]) => ({
    topic,
    examples: names.flatMap((name) => examples.filter((example) => example.name === name)),
  }));
  const others = examples.filter(({ name }) => !TOPICS.some(([, names]) => names.includes(name)));
  return [...listed, { topic: "More", examples: others }].filter((chapter) => chapter.examples.length > 0);
}
