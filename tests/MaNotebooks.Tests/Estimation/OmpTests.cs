namespace MaNotebooks.Tests;

public class OmpTests
{
    [Theory]
    [InlineData("upa")]
    [InlineData("square")]
    [InlineData("circle")]
    [InlineData("cross")]
    [Trait("Speed", "Slow")]
    public void The_fast_search_picks_the_literal_atoms_on_the_letters_layouts(string name) =>
        AssertSameAsLiteral(Layout.Named(name, 256, Square), gridSize: 200, seeds: [1, 2, 3]);

    [Fact]
    public void The_fast_search_picks_the_literal_atoms_on_arbitrary_positions()
    {
        var random = new Random(1);
        for (int example = 0; example < 150; example++)
        {
            // Off-centre regions of every shape: lines, lattices that alias, and repeated positions among them.
            double width = Math.Pow(30, random.NextDouble()) / 2, height = example % 7 == 0 ? 0 : Math.Pow(30, random.NextDouble()) / 2;
            double Coordinate(double extent) => 5 + (example % 5 == 0 ? random.Next(9) / 8.0 : random.NextDouble()) * extent;
            var layout = new Layout("any", Enumerable.Range(0, random.Next(20, 70)).Select(_ => new Position(Coordinate(width), Coordinate(height))));
            AssertSameAsLiteral(layout, gridSize: random.Next(12, 110), seeds: [example]);
        }
    }

    [Fact]
    public void The_search_for_huge_sweeps_agrees_with_the_bounded_one()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            using var residual = new OmpResidual(new SimulatedSounder(RandomChannel.Draw(seed: seed), 0, seed).SweepTransmitter(Upa), 1);
            using PeakSearch bounded = PeakSearch.For(Upa, 200), full = new PeakSearch.FullScan(Upa, new AngleGrid());
            Assert.Equal(full.Strongest(residual.Values), bounded.Strongest(residual.Values));
        }
    }

    [Fact]
    public void The_grid_holds_plus_one_and_not_minus_one() => Assert.Equal([-0.5, 0, 0.5, 1], new AngleGrid(4).Values);

    [Fact]
    public void The_reported_residuals_fall_and_are_orthogonal_to_the_picks()
    {
        OmpResult found = Omp.FindDepartures(new SimulatedSounder(RandomChannel.Draw(), 20).SweepTransmitter(Upa));
        Assert.Equal(found.ResidualPowers.OrderDescending(), found.ResidualPowers);
        Assert.Equal(found.ResidualPowers[4], Math.Pow(found.Residual(4).L2Norm(), 2) / 256, 1e-12);
        Assert.InRange(Literal.Steering(Upa.Positions, found.Angles).TransposeThisAndMultiply(found.Residual(4)).L2Norm(), 0, 1e-10);
    }

    private static void AssertSameAsLiteral(Layout layout, int gridSize, int[] seeds)
    {
        VirtualAngle[] atoms = Literal.Atoms(gridSize);
        var dictionary = Literal.Steering(layout.Positions, atoms);
        foreach (int seed in seeds)
        {
            var sounder = new SimulatedSounder(RandomChannel.Draw(seed: seed), snrDb: seed % 3 * 20 - 10, seed, RegionPair.Squares(100));
            Sweep first = sounder.SweepTransmitter(layout, layout.Positions[0]), second = sounder.SweepReceiver(layout, first);
            Assert.Equal(Literal.Omp(first, 4, atoms, dictionary), Omp.FindDepartures(first, 4, gridSize).Angles);
            Assert.Equal(Literal.Omp(second, 4, atoms, dictionary), Omp.FindArrivals(second, 4, gridSize).Angles);
        }
    }
}
