% Writes part of the scan of WithSmallScan.cs as Octave saves it. Run it in this folder.
save_header_format_string('# Created by Octave');
x = [-10 -5 0];
y = [-2.5 0 2.5];
[X, Y] = meshgrid(x, y);
H = 0.25 + X / 64 + 1i * (0.125 + Y / 8);
scan = arrayfun(@(x, y, h) struct('x', x, 'y', y, 'h', h), X(:), Y(:), H(:), 'UniformOutput', false);
save -v6 octave-6.mat x y H
save -v7 octave-cells.mat scan
save -hdf5 octave.h5 x y H
