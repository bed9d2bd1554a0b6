PATHSUM = pathsum

# In a checkout: make PATHSUM=../../build/pathsum
run: libfilters.so
	$(PATHSUM) filters.psl

libfilters.so: filters.c
	$(CC) -shared -fPIC -o $@ filters.c -lmpfr -lm

.PHONY: run
