namespace MaNotebooks.Sounding;

/// <summary>What was measured during one visit to a pair of positions: a sweep of the band, or a single tone.</summary>
/// <param name="Pair">Where the antennas stood.</param>
/// <param name="Tones">The tones that were measured, as rising indices into the <see cref="ToneGrid"/>.</param>
/// <param name="Values">The value at each.</param>
internal sealed record FrequencySweep(PositionPair Pair, int[] Tones, Complex[] Values)
{
    public double Energy => Values.Sum(value => value.Power());

    public double MeanPower => Energy / Values.Length;

    public Complex? ValueAt(int tone) => Array.BinarySearch(Tones, tone) is >= 0 and var index ? Values[index] : null;

    /// <summary>The index of a tone, or else of the next that was measured, or else of the last.</summary>
    public int IndexNear(int tone) =>
        Array.BinarySearch(Tones, tone) is var found && found >= 0 ? found : Math.Min(~found, Tones.Length - 1);

    /// <summary>With each value changed, given its tone.</summary>
    public FrequencySweep Map(Func<int, Complex, Complex> change)
    {
        var values = new Complex[Values.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = change(Tones[i], Values[i]);
        return this with { Values = values };
    }

    public FrequencySweep Times(double factor) => Map((_, value) => value * factor);

    /// <summary>Some of the values, by their indices.</summary>
    public FrequencySweep Only(int[] indices) =>
        new(Pair, Array.ConvertAll(indices, i => Tones[i]), Array.ConvertAll(indices, i => Values[i]));
}
