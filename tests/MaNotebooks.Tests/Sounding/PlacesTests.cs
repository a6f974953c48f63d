namespace MaNotebooks.Tests;

public class PlacesTests
{
    [Fact]
    public void Places_are_those_that_comparing_every_two_pairs_finds()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 200; trial++)
        {
            double Near(double origin) => origin + 12 * Places.Tolerance * random.NextDouble();
            Position Transmitter() => trial % 2 == 0 ? default : new(Near(-3), Near(0));
            PositionPair[] pairs = [.. Enumerable.Range(0, 1 + trial)
                .Select(_ => new PositionPair(Transmitter(), new(Near(1e4), Near(-0.01))))];

            List<PositionPair> firsts = [];
            int Literal(PositionPair pair)
            {
                double Gap(PositionPair other) =>
                    Enumerable.Range(0, 4).Max(axis => Math.Abs(other.Coordinate(axis) - pair.Coordinate(axis)));
                if (!firsts.Exists(first => Gap(first) <= Places.Tolerance))
                    firsts.Add(pair);
                return firsts.FindIndex(first => Gap(first) <= Places.Tolerance);
            }

            Assert.Equal([.. pairs.Select(Literal)], Places.Of(pairs));
        }
    }

    [Fact]
    public void The_largest_group_is_the_one_that_counting_finds_whatever_the_order_and_the_wobble()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 200; trial++)
        {
            Position[] marks =
                [.. Enumerable.Range(0, 1 + trial).Select(_ => new Position(random.Next(-6, 7), random.Next(-6, 7)))];
            Position busiest = marks.MaxBy(mark => (marks.Count(other => other == mark), -mark.X, -mark.Y));
            int[] rows = [.. Enumerable.Range(0, marks.Length).Where(row => marks[row] == busiest)];
            Assert.Equal(rows, SweepFinder.LargestGroup(marks).Rows);

            // One more visit settles any tie.
            Position[] read = [.. marks.Append(busiest).Select(mark => Wobbled(mark, random))];
            Assert.Equal([.. rows, marks.Length], SweepFinder.LargestGroup(read).Rows);
        }
    }

    [Fact]
    public void Repeats_that_wobble_are_held_out_together()
    {
        var random = new Random(1);
        Position[] marks = [.. Layout.Upa(100, Square).Positions];
        PositionPair[] twice =
            [.. marks.Concat(marks).Select(mark => new PositionPair(default, Wobbled(mark, random)))];
        bool[] isHeld = HoldOut.Choose(twice, fewestPlaces: 3)!;
        Assert.Equal(isHeld[..100], isHeld[100..]);
        Assert.Equal(40, isHeld.Count(held => held));
        Assert.Equal(isHeld.Reverse(), HoldOut.Choose([.. twice.Reverse()], fewestPlaces: 3)!);
        Assert.Null(HoldOut.Choose(twice[..14], fewestPlaces: 3));
    }

    [Fact]
    public void A_read_out_that_flickers_during_a_sweep_does_not_split_it()
    {
        // Rounding to thousandths of a wavelength would part these readings.
        TonePilot[] pilots =
        [
            .. from place in Enumerable.Range(0, 5)
               from tone in Enumerable.Range(0, 8)
               select new TonePilot(default, new(place + (tone % 2 == 0 ? 0.0004 : 0.0006), 0), 28e9 + tone * 1e7, 1),
        ];
        Assert.Equal([8, 8, 8, 8, 8], Recording.OverBand(pilots).Rows.Select(rows => rows.Count));
    }

    private static Position Wobbled(Position mark, Random random) =>
        new(mark.X + 0.002 * (random.NextDouble() - 0.5), mark.Y + 0.002 * (random.NextDouble() - 0.5));

    [Fact]
    public void Repeats_that_an_encoder_reads_a_little_apart_are_held_out_together()
    {
        PositionPair[] once = Bench.Snake;
        bool[] isHeld = HoldOut.Choose([.. once, .. once.Select(pair => pair.Moved(2, 0.02))], fewestPlaces: 3)!;
        Assert.Contains(true, isHeld);
        Assert.Equal(isHeld[..once.Length], isHeld[once.Length..]);
    }
}
