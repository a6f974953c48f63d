using MathNet.Numerics.LinearAlgebra;
using static MaNotebooks.Display.Marking;
using static MaNotebooks.Display.Samples;
using CMatrix = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;
using CVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace MaNotebooks.Display;

/// <summary>The exercises of chapters 1 to 7. Where it can, the library works out the right answer.</summary>
internal static class LetterChecks
{
    private static readonly RegionPair Regions = RegionPair.Letter;

    public static Dictionary<string, Func<object?, Feedback>> All() => new()
    {
        ["peak-gain"] = Number(
            PeakGainDb, 0.1, "Four equal arrows in line give four times the sum of their powers.", "Line up all four arrows.",
            (3.01, "That is the size of h, in decibels of power. The gain is its square."),
            (0, "That adds the powers, which gives the mean gain. At the peak, the arrows add."),
            (4, "That is the gain as a ratio. Give it in decibels.")),
        ["arrival-powers"] = Function<Func<Channel, Position, double[]>>(
            (channel, t) => Powers(channel.Prm * channel.TransmitResponse(t)),
            seed => [RandomChannel.Draw(seed: seed), new Position(0.37 * seed, -1.1)], "Multiply the PRM by the transmit field response.",
            ((channel, t) => [.. (channel.Prm * channel.TransmitResponse(t)).Select(wave => wave.Magnitude)], "Square each magnitude."),
            ((channel, t) => Powers(channel.Prm * channel.ReceiveResponse(t)), "The transmitter's position goes with the departures."),
            ((channel, _) => [.. channel.Prm.RowNorms(2).Select(norm => norm * norm)], "That adds powers. Add the waves first, with their phases.")),
        ["forgotten-conjugate"] = Number(
            PickWithoutConjugate, 0.005, "Both angles come out negated, and the fit looks as good as ever.", "Compare the signs in (2) and (8).",
            (0.35, "That is what OMP picks with the conjugate. Compare the signs in (2) and (8).")),
        ["nearest-on-grid"] = Function<Func<double, int, double>>(
            (theta, size) => new AngleGrid(size).Values.MinBy(value => Math.Abs(value - theta)),
            seed => [-0.999 + 0.617 * (seed - 1), 25 * seed],
            "Find the nearest whole g, and put it back into the grid's formula.",
            ((theta, size) => -1 + 2 * Math.Round((theta + 1) * size / 2) / size, "Nearly. But g starts at 1, so the grid does not hold −1.")),
        ["upa-twin"] = Number(
            () => FoundationChecks.TwinOf(0.7, Layout.Upa(36, Regions.Rx)), 0.011,
            "Steps of 0.8 wavelengths put twins 1.25 apart.", "Find the step, and then the distance between twins.",
            (-0.8, "Six positions have five steps between them."), (1.95, "That twin is not a real angle. Go the other way.")),
        ["quiet-layout"] = LayoutCheck.WithSideLobesBelow(0.33),
        ["lazy-receiver"] = Number(
            RankWithOneNewReceivePosition, 0.1, "Each new receive position can add only three, so the receiver must visit at least three.",
            "The extra pairs are one more transmit sweep. Count what it sees that is new.",
            (16, "Rows add to the rank only if they are independent, and these all share one f."),
            (11, "One of those four weights follows from step 2."), (8, "Many transmit positions see more than one number.")),
        ["row-likeness"] = Function<Func<CVector, CVector, CVector, CVector, double>>(
            (g1, f1, g2, f2) => Row(g1, f1).ConjugateDotProduct(Row(g2, f2)).Magnitude,
            seed => [Vector(2, seed), Vector(3, seed + 9), Vector(2, seed + 19), Vector(3, seed + 29)], "Correlate each side on its own.",
            ((g1, f1, g2, f2) => g1.ConjugateDotProduct(g2).Magnitude + f1.ConjugateDotProduct(f2).Magnitude, "The two sides multiply."),
            ((g1, f1, g2, f2) => (g1.DotProduct(g2) * f1.DotProduct(f2)).Magnitude, "A correlation needs a conjugate: use ConjugateDotProduct.")),
        ["turned-estimate"] = Number(
            TurnedEstimateDb, 0.1, "The error is as large as the channel itself.", "Find the length of 1 − exp(j 60°).",
            (1, "That is the ratio. Give it in decibels."), (-1.25, "That counts only the sideways part of the error."),
            (-6.02, "That counts only the part of the error along the true arrow.")),
        ["achieved-gain"] = Function<Func<CMatrix, CMatrix, double>>(
            GainAtBestOf, seed => [Matrix(3, 4, seed), FaintEstimate(seed)],
                "Find the estimate's largest entry, and read the truth there.",
            ((_, estimate) => GainAtBestOf(estimate, estimate), "That is what the estimate promises. What you get comes from the true channel."),
            ((truth, _) => GainAtBestOf(truth, truth), "That chooses with the truth, which a receiver does not have."),
            ((truth, estimate) => Math.Sqrt(GainAtBestOf(truth, estimate)), "The gain is the magnitude squared.")),
        ["trials-needed"] = Number(
            () => 200 * Math.Pow(5, 2), 100, "Precision is dear: the width falls only as the square root.", "The width goes as one over √trials.",
            (1000, "The width falls with the square root of the trials, so five times as many is not enough."),
            (447, "Square the factor; do not take its root.")),
        ["improvement-db"] = Function<Func<double, double>>(
            percent => -Decibels.FromPower(1 - percent / 100), seed => [23.0 * seed], "An improvement of 90% leaves a tenth, which is 10 dB.",
            (percent => Decibels.FromPower(1 - percent / 100), "Right size. Give it as a positive number."),
            (percent => -Decibels.FromPower(percent / 100), "That is the share that is saved. Use the share that remains."),
            (percent => -2 * Decibels.FromPower(1 - percent / 100), "NMSE is a power, so the factor is 10, not 20.")),
        ["sweeps-save"] = Number(
            () => new MeasurementMatrix(new VirtualAngle[6], new VirtualAngle[4]) is var psi ? psi.Unknowns - psi.LeastExtraPairs : 0, 0.1,
            "The sweeps are worth their rank.", "Work out each scheme's least K, and subtract.",
            (10, "The sweeps share one fact, so their rank is one less than that."), (24, "That is all that PEAM needs. Take STRCS's need from it.")),
        ["best-draw"] = Function<Func<CMatrix, List<CMatrix>, int>>(
            (sweeps, draws) => IndexOfLeast(draws, draw => Kappa(sweeps.Stack(draw))),
            SweepsAndDraws,
            "Stack each draw under the sweeps' rows, and keep the one with the smallest κ.",
            ((_, draws) => IndexOfLeast(draws, Kappa), "That judges a draw alone, as PEAM does. Stack it under the sweeps' rows."),
            ((sweeps, draws) => IndexOfLeast(draws, draw => -Kappa(sweeps.Stack(draw))), "That is the worst draw. A small κ is good.")),
    };

    // Its peak visits the first and the last row and column, so that a loop which misses one is caught.
    private static CMatrix FaintEstimate(int seed)
    {
        CMatrix estimate = Matrix(3, 4, seed + 9) / 10;
        estimate[seed % 3, seed - 1] = new Complex(-0.1, 0.2);
        return estimate;
    }

    // The best draw is the first in one example, and the last in another.
    private static object[] SweepsAndDraws(int seed)
    {
        CMatrix sweeps = 3 * Matrix(2, 4, seed);
        List<CMatrix> draws = [.. Enumerable.Range(1, 7).Select(draw => Matrix(3, 4, 10 * seed + draw))];
        int best = IndexOfLeast(draws, draw => Kappa(sweeps.Stack(draw))), place = 2 * (seed - 1);
        (draws[best], draws[place]) = (draws[place], draws[best]);
        return [sweeps, draws];
    }

    private static double[] Powers(CVector waves) => [.. waves.Select(wave => Math.Pow(wave.Magnitude, 2))];

    private static CVector Row(CVector g, CVector f) => g.ToRowMatrix().KroneckerProduct(f.Conjugate().ToRowMatrix()).Row(0);

    private static double Kappa(CMatrix matrix) => matrix.ConditionNumber().Real;

    private static int IndexOfLeast(List<CMatrix> draws, Func<CMatrix, double> cost) => draws.Index().MinBy(draw => cost(draw.Item)).Index;

    private static double GainAtBestOf(CMatrix truth, CMatrix estimate)
    {
        var (row, column, _) = estimate.EnumerateIndexed().MaxBy(entry => entry.Item3.Magnitude);
        return Math.Pow(truth[row, column].Magnitude, 2);
    }

    private static double PeakGainDb()
    {
        VirtualAngle[] angles = [new(0, 0), new(0.5, 0)];
        var channel = new Channel(angles, angles, CreateMatrix.Dense<Complex>(2, 2, 0.5));
        return Decibels.FromPower(Placement.Gain(channel, Placement.Best(channel)));
    }

    private static double PickWithoutConjugate()
    {
        var departure = new VirtualAngle(0.35, 0.6);
        Position[] line = [.. Enumerable.Range(0, 16).Select(i => new Position(0.25 * i, 0))];
        Complex Steering(double theta, Position at) => Complex.Conjugate(new VirtualAngle(theta, 0).ResponseAt(at));
        double Score(double theta) =>
            line.Aggregate(Complex.Zero, (sum, at) => sum + Complex.Conjugate(Steering(theta, at)) * departure.ResponseAt(at)).Magnitude;
        return new AngleGrid().Values.MaxBy(Score);
    }

    private static double RankWithOneNewReceivePosition()
    {
        Channel channel = RandomChannel.Draw(paths: 4);
        Layout upa = Layout.Upa(256, Regions.Tx);
        var extra = PilotPlan.Random(16, Regions with { Rx = Region.Fixed() });
        return new MeasurementMatrix(channel.Departures, channel.Arrivals).Rank([.. PilotPlan.Sweeps(upa, upa), .. extra]);
    }

    private static double TurnedEstimateDb()
    {
        Channel truth = RandomChannel.Draw();
        var turned = new Channel(truth.Departures, truth.Arrivals, truth.Prm * Complex.FromPolarCoordinates(1, Math.PI / 3));
        return Decibels.FromPower(Nmse.Between(truth, turned));
    }
}
