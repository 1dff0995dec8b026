import sys

def main():
    write = sys.stdout.write
    for i in range(1000000):
        write(f"{i}\n")

main()
