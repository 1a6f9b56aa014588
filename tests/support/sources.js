export const TOWERS = {
  'towers.qrprog': `fn main() {
    int discs;
    print "How many discs?";
    input discs;
    move(discs, 65, 67, 66);
}

fn move(int discs, int from, int to, int spare) {
    if (discs > 0) {
        move(discs - 1, from, spare, to);
        printf "%c to %c", from, to;
        move(discs - 1, spare, to, from);
    }
}
`,
};

/** A tree that needs `parts` codes of the default size. */
export const longTree = (parts) =>
  Array.from({ length: parts * 10 - 3 }, (_, step) => `print "Step ${step}: check the valve, then wait until the green lamp has stopped flashing."`).join('\n');
