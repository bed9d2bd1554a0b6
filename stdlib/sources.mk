libpathsum_a_SOURCES += \
	stdlib/elementary.c \
	stdlib/graphs.c \
	stdlib/kinds.c \
	stdlib/linear_algebra.c \
	stdlib/lists.c \
	stdlib/matrices.c \
	stdlib/matrix_functions.c \
	stdlib/numbers.c \
	stdlib/partitions.c \
	stdlib/randomness.c \
	stdlib/scripts.c \
	stdlib/topics.c \
	stdlib/topics.h \
	stdlib/walks.c
