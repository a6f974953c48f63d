using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Channels;

/// <summary>
/// Curved waves as sums of plane waves, inside given regions. Each is faded out beyond its region's edge, which makes it
/// periodic, and then expanded in its Fourier series.
/// </summary>
internal static class PlaneWaveExpansion
{
    private const double MarginWavelengths = 2.5, SamplesPerWavelength = 4, Negligible = 1e-9;
    private const int MostSamples = 1024, MostWavesWhenBothMove = 500;

    public static Channel Of(NearFieldChannel near, RegionPair regions)
    {
        int most = regions.Tx.IsFixed || regions.Rx.IsFixed ? Limits.ChannelPaths : MostWavesWhenBothMove;
        var (departures, transmit) = Expand(near, Side.Transmit, regions.Tx, most);
        var (arrivals, receive) = Expand(near, Side.Receive, regions.Rx, most);
        var prm = CreateMatrix.Dense<Complex>(arrivals.Count, departures.Count);
        foreach (var (link, gain) in near.Paths.Links.Zip(near.Gains))
        {
            foreach (var (p, sent) in transmit[link.Departure])
            {
                foreach (var (q, received) in receive[link.Arrival])
                    prm[q, p] += gain * sent * received;
            }
        }

        return new Channel(PathSet.Dense(departures, arrivals), prm.ToColumnMajorArray());
    }

    // One side's plane waves, and for each of its ends the weights on them, with phases at the caller's origin.
    private static (List<VirtualAngle> Angles, (int Wave, Complex Weight)[][] Ends) Expand(NearFieldChannel near, Side side, Region region, int most)
    {
        PathEnd[] ends = near.Paths.Ends(side);
        var series = ends.Select(end => end.InverseRange is null ? [] : Series(end, region)).ToArray();
        List<VirtualAngle> angles = [.. ends.Where(end => end.InverseRange is null).Select(end => end.Angle).Distinct()];

        // The waves that matter most, by their power in the whole channel.
        var powers = new double[ends.Length];
        double largest = near.Gains.Max(gain => gain.Magnitude);
        foreach (var (link, gain) in near.Paths.Links.Zip(near.Gains))
            powers[link.On(side)] += (gain / largest).Power();
        var strongest = series.SelectMany((terms, end) => terms.Select(term => (term.Angle, Power: powers[end] * term.Weight.Power())))
            .AggregateBy(term => term.Angle, 0.0, (sum, term) => sum + term.Power).OrderByDescending(wave => wave.Value).Select(wave => wave.Key);
        angles.AddRange([.. strongest.Except(angles).Take(most)]);

        var indices = angles.Index().ToDictionary(wave => wave.Item, wave => wave.Index);
        Position origin = side == Side.Transmit ? near.Origin.Tx.Negated : near.Origin.Rx;
        (int, Complex)[] Weights(PathEnd end, int index) =>
        [
            .. from term in end.InverseRange is null ? [(Angle: end.Angle, Weight: Complex.One)] : series[index]
               where indices.ContainsKey(term.Angle)
               select (indices[term.Angle], term.Weight * term.Angle.ResponseAt(origin)),
        ];
        return (angles, [.. ends.Select(Weights)]);
    }

    private static (VirtualAngle Angle, Complex Weight)[] Series(PathEnd end, Region region)
    {
        var (xs, thetas, acrossFade) = Axis(region.Width);
        var (ys, phis, upFade) = Axis(region.Height);
        Complex[][] rows = [.. ys.Select((y, k) => Transformed([.. xs.Select((x, i) => acrossFade[i] * upFade[k] * end.Response(new(x, y)))]))];
        Complex[][] columns = [.. xs.Select((_, i) => Transformed([.. rows.Select(row => row[i])]))];
        var terms = thetas.SelectMany((theta, i) => phis.Select((phi, k) => (Angle: new VirtualAngle(theta, phi), Weight: columns[i][k])));
        return [.. terms.Where(term => term.Weight.Power() > Negligible)];
    }

    // Positions and angles in the transform's order, zero first and the negative ones last, and the fade at each position.
    private static (double[] Positions, double[] Cosines, double[] Fade) Axis(double extent)
    {
        double period = extent + 2 * MarginWavelengths;
        int count = extent == 0 ? 1 : (int)Math.Min(MostSamples, SamplesPerWavelength * period);
        int[] steps = [.. Enumerable.Range(0, count).Select(i => 2 * i < count ? i : i - count)];
        double[] positions = [.. steps.Select(step => step * period / count)];
        double Fade(double position) => MathNet.Numerics.SpecialFunctions.Erfc(6 * ((Math.Abs(position) - extent / 2) / MarginWavelengths - 0.5)) / 2;
        return (positions, [.. steps.Select(step => step / period)], [.. positions.Select(Fade)]);
    }

    private static Complex[] Transformed(Complex[] samples)
    {
        Fourier.Forward(samples, FourierOptions.NoScaling);
        return [.. samples.Select(value => value / samples.Length)];
    }
}
