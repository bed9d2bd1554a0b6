libpathsum_a_SOURCES += \
	stdlib/arborescences.c \
	stdlib/chains.c \
	stdlib/closed_forms.c \
	stdlib/elementary.c \
	stdlib/files.c \
	stdlib/graphs.c \
	stdlib/kinds.c \
	stdlib/linear_algebra.c \
	stdlib/lists.c \
	stdlib/matrices.c \
	stdlib/matrix_functions.c \
	stdlib/numbers.c \
	stdlib/partitions.c \
	stdlib/pictures.c \
	stdlib/polynomials.c \
	stdlib/polynomials.h \
	stdlib/randomness.c \
	stdlib/recurrences.c \
	stdlib/scripts.c \
	stdlib/topics.c \
	stdlib/topics.h \
	stdlib/triangular.c \
	stdlib/typesetting.c \
	stdlib/walks.c \
	stdlib/weights.c
