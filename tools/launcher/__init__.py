"""The commands of ./wabah.

cli, project, jdk, jar and environment do the set-up and use only the standard library. The other
modules run in the environment that they make.
"""
