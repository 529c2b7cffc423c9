#!/bin/sh
# Makes these files: a quarter second of 440 Hz at half of full scale. Needs sox, lame, vorbis-tools, flac and ffmpeg.
set -eu
cd "$(dirname "$0")"
sox -D -n -r 16000 -b 16 -c 1 tone.wav synth 0.25 sine 440 vol 0.5
convert() { ffmpeg -loglevel error -y -i tone.wav -fflags +bitexact -flags +bitexact "$@"; }

lame --quiet -b 64 --resample 44.1 tone.wav tone.mp3
lame --quiet -t -b 16 --add-id3v2 --tt Tone tone.wav tagged.mp3
oggenc --quiet --serial 1 -o tone.ogg tone.wav
flac --silent --force --no-padding -o tone.flac tone.wav
convert -c:a libopus -b:a 24k tone.opus
convert -c:a libopus -b:a 24k tone.webm
convert -c:a aac -b:a 32k tone.m4a
convert -c:a aac -b:a 32k tone.aac
# Written to a pipe, so with sizes left open.
convert -c:a libopus -b:a 24k -live 1 -f webm - >piped.webm
convert -ar 8000 -c:a pcm_u8 -f wav - | cat >piped.wav
# Codecs that most browsers lack.
convert -ar 8000 -c:a alac lossless.m4a
convert -c:a libspeex -f ogg speex.ogg
