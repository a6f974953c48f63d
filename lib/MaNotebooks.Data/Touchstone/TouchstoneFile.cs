using System.Text;

namespace MaNotebooks.Data;

/// <summary>Sweeps as a network analyser saves them. <see cref="MeasurementFile.Open"/> reads a folder of them.</summary>
public static class TouchstoneFile
{
    /// <summary>Writes one position's sweep as a two-port file of version 1, with S21 = S12 and no reflections.</summary>
    /// <param name="path">The file, whose name ends in .s2p.</param>
    /// <param name="sweep">The tones, by rising frequency. The file does not hold their position.</param>
    /// <param name="comment">Any text for the top of the file.</param>
    public static void Write(string path, IReadOnlyList<TonePilot> sweep, string? comment = null)
    {
        if (!path.EndsWith(".s2p", StringComparison.OrdinalIgnoreCase))
            throw new BadInputException($"The name of a two-port Touchstone file ends in .s2p, and '{path}' does not.");
        if (sweep.Count == 0 || sweep.Any(tone => tone.Pair != sweep[0].Pair))
            throw new BadInputException("A Touchstone file holds one or more tones, all measured at one position.");
        if (sweep.Any(tone => !double.IsFinite(tone.FrequencyHz) || !Complex.IsFinite(tone.Value)))
            throw new BadInputException("Every frequency and value of a sweep must be a finite number.");
        if (sweep[0].FrequencyHz <= 0 || sweep.Zip(sweep.Skip(1))
            .Any(pair => pair.Second.FrequencyHz <= pair.First.FrequencyHz))
        {
            throw new BadInputException("The frequencies of a sweep must be positive, and rise.");
        }

        var text = new StringBuilder();
        foreach (string line in comment?.ReplaceLineEndings("\n").Split('\n') ?? [])
            text.Append("! ").Append(line).Append('\n');
        text.Append("# Hz S RI R 50\n");
        foreach (TonePilot tone in sweep)
        {
            string value = Invariant($"{tone.Value.Real} {tone.Value.Imaginary}");
            text.Append(Invariant($"{tone.FrequencyHz} 0 0 {value} {value} 0 0\n"));
        }

        TextFile.Write(path, text.ToString());
    }
}
